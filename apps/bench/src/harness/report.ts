// Tables as text and as JSON.
import { availableParallelism, cpus, totalmem } from 'node:os';
import { testSeed } from '@bitonic/testkit';
import { kernelKind } from '@bitonic/wasm';
import type { Cell, Table } from './suite.ts';

/** What `--json` writes. */
export interface Report {
  readonly command: string;
  readonly date: string;
  readonly seed: number;
  readonly machine: ReturnType<typeof describeMachine>;
  readonly tables: readonly Table[];
}

export function describeMachine() {
  return {
    cpu: cpus()[0]?.model.trim() ?? 'unknown',
    cores: availableParallelism(),
    memoryGiB: Math.round(totalmem() / 2 ** 30),
    system: `${process.platform} ${process.arch}`,
    runtime: `Node ${process.versions.node}`,
    kernels: kernelKind(),
  };
}

/** Counts stay exact. Measurements keep three digits, which is more than they can be trusted to. */
function round(cell: Cell): Cell {
  if (typeof cell !== 'number' || Number.isInteger(cell)) return cell;
  return Math.abs(cell) >= 1000 ? Math.round(cell) : Number(cell.toPrecision(3));
}

export function formatTable({ title, note, columns, rows }: Table): string {
  const show = (cell: Cell) => round(cell)?.toLocaleString('en-US', { maximumSignificantDigits: 21 }) ?? '-';
  const lines = [columns, ...rows.map((row) => row.map(show))];
  const padded = columns.map((_, column) => {
    const width = Math.max(...lines.map((line) => line[column].length));
    const figures = rows.some((row) => typeof row[column] === 'number');
    const cells = lines.map((line) => (figures ? line[column].padStart(width) : line[column].padEnd(width)));
    return cells.toSpliced(1, 0, '-'.repeat(width));
  });
  const body = padded[0].map((_, line) => padded.map((cells) => cells[line]).join('  '));
  return ['', title, '', ...body.map((line) => line.trimEnd()), ...(note ? ['', note] : []), ''].join('\n');
}

/** The report as JSON with one row a line, so that two runs can be compared with `diff`. */
export function formatReport(command: string, tables: readonly Table[]): string {
  const report: Report = {
    command,
    date: new Date().toISOString().slice(0, 10),
    seed: testSeed(),
    machine: describeMachine(),
    tables: tables.map((table) => ({ ...table, rows: table.rows.map((row) => row.map(round)) })),
  };
  const flatList = /\[\n\s*([^[{\s].*(?:,\n.*)*)\n\s*\]/g;
  return `${JSON.stringify(report, null, 2).replace(flatList, (_, cells) => `[${cells.replace(/\n\s*/g, ' ')}]`)}\n`;
}
