// Writes benchmark results as Markdown.
import type { Table } from '@bitonic/bench/harness';
import type { Report } from '@bitonic/bench/report';
import { CHARTS } from '../figures/chart-list.ts';
import { markdownTable } from '../regions.ts';
import type { Reports } from './reports.ts';
import type { Ratio } from './select.ts';

/** A table with more rows than this starts folded. */
const MOST_OPEN_ROWS = 20;
/** Two runs of one race differ by this much, so a ratio above it is no loss. */
const LEVEL = 0.95;
/** How many losses of one table are named. */
const NAMED_LOSSES = 3;

/** Text from a report is plain, so nothing in it may pass for a tag. */
const plain = (text: string) => text.replaceAll('<', '&lt;');
const twoDigits = (ratio: number) => Number(ratio.toPrecision(2));
const isQuick = ({ command }: Report) => command.includes('--quick');

const showRatio = (ratio: number) => `${twoDigits(ratio)}×`;

/** '2×' for one figure, and '2× to 5×' for several. */
export function showRange(figures: readonly Ratio[], unit = '×'): string {
  const values = figures.map(({ value }) => value);
  const ends = [Math.min(...values), Math.max(...values)].map((end) => twoDigits(end).toLocaleString('en-US') + unit);
  return [...new Set(ends)].join(' to ');
}

/** The runtime and the processor of a run, and a warning if it was a quick one. */
export function showMachine(report: Report): string {
  const { runtime, cpu, cores } = report.machine;
  const warning = isQuick(report) ? '; a quick run on small inputs, whose figures mean little' : '';
  return `${runtime.replace(/\..*/, '')} (${cpu}, ${cores} cores${warning})`;
}

export function showRuns(reports: Reports): string {
  const runs = [...reports].map(([file, { command, date, seed, machine }]) => {
    const typed = command.replace(/ --json[ =]\S+/, '').replace(/ --$/, '');
    const hardware = `${machine.cpu}, ${machine.cores} cores, ${machine.memoryGiB} GiB`;
    const software = `${machine.system}, ${machine.runtime}, ${machine.kernels} kernels`;
    return `- \`docs/benchmarks/${file}\`: \`${typed}\` on ${date}, seed ${seed}; ${hardware}; ${software}.`;
  });
  return runs.join('\n');
}

function grid({ columns, rows }: Table): string {
  const cells = rows.map((row) => row.map((cell) => (typeof cell === 'string' ? plain(cell) : cell)));
  return markdownTable(columns, cells);
}

/** A table under its title, with its ratios as the prose has them. */
export function showExcerpt(table: Table): string {
  const rows = table.rows.map((row) =>
    row.map((cell, i) => (typeof cell === 'number' && table.columns[i].endsWith('(×)') ? twoDigits(cell) : cell)),
  );
  return `_${plain(table.title)}_\n\n${grid({ ...table, rows })}`;
}

/** A whole table as a section, with its note and its chart. */
export function showTable(table: Table): string {
  const { id, title, note, rows } = table;
  const folded = `<details><summary>All ${rows.length} rows</summary>\n\n${grid(table)}\n\n</details>`;
  return [
    `### ${plain(title)}`,
    ...(note ? [plain(note)] : []),
    ...(id in CHARTS ? [`<!-- chart ${id} -->`] : []),
    rows.length > MOST_OPEN_ROWS ? folded : grid(table),
  ].join('\n\n');
}

/** A line for each set of races in which a rival won any, with the worst losses. */
export function showLosses(races: readonly (readonly [name: string, ratios: readonly Ratio[]])[]): string {
  const lines = races.flatMap(([name, ratios]) => {
    const lost = ratios.filter(({ value }) => value < LEVEL).sort((a, b) => a.value - b.value);
    if (lost.length === 0) return [];
    const manyColumns = ratios.some(({ column }) => column !== ratios[0].column);
    const worst = lost
      .slice(0, NAMED_LOSSES)
      .map(({ row, column, value }) => `${plain(row)}${manyColumns ? ` (${column})` : ''} at ${showRatio(value)}`);
    return `- **${name}**, ${lost.length} of ${ratios.length}: ${worst.join('; ')}.`;
  });
  return lines.length > 0 ? lines.join('\n') : 'No rival won a race in this run.';
}

/** A headline's words and its ratio. */
export interface Bar {
  readonly work: string;
  readonly rival: string;
  readonly value: number;
}

const asCode = (rival: string, mark: (code: string) => string) => (rival.startsWith('.') ? mark(rival) : rival);

export function showHeadlines(bars: readonly Bar[]): string {
  const rows = bars.map(({ work, rival, value }) => [work, asCode(rival, (code) => `\`${code}\``), twoDigits(value)]);
  return markdownTable(['Sorting', 'Against', 'Times as fast'], rows);
}

/** A bar chart in plain HTML, which fits a phone and needs no other text. .vitepress/theme/home.css draws it. */
export function showBars(bars: readonly Bar[]): string {
  const longest = Math.max(1, ...bars.map(({ value }) => value));
  const share = (value: number) => (value / longest).toFixed(3);
  const items = bars.map(({ work, rival, value }) => {
    const label = `<dt>${work} <span>against ${asCode(rival, (code) => `<code>${code}</code>`)}</span></dt>`;
    return `${label}<dd style="--share: ${share(value)}">${showRatio(value)}</dd>`;
  });
  return `<dl class="bars" style="--level: ${share(1)}">\n${items.join('\n')}\n</dl>`;
}
