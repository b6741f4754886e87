// Takes rows, columns and ratios from a benchmark's table.
import type { Cell, Table } from '@bitonic/bench/harness';
import { findTables, type Reports } from './reports.ts';

/** Some rows and columns of one table. */
export interface Selection {
  /** The table's id. */
  readonly table: string;
  /** Matches a row's label: its cells of text, joined by ', '. Default: every row. */
  readonly rows?: RegExp;
  /** Matches a column's name. */
  readonly columns: RegExp;
}

/** Cells that say how many times as fast as a rival Bitonic was. */
export interface Ratios extends Selection {
  /** Where the selected columns hold rivals' times: the column of Bitonic's time, to divide them by. */
  readonly over?: string;
  /** Whether the cells may all be empty, as they are for a rival that need not be installed. */
  readonly optional?: boolean;
}

export interface Ratio {
  readonly row: string;
  /** The column's name, without its unit. */
  readonly column: string;
  readonly value: number;
}

const labelOf = (row: readonly Cell[]) => row.filter((cell) => typeof cell === 'string').join(', ');

/** A row in words: its cells of text, then its count of keys and its rival, if it has columns for those. */
function describeRow(columns: readonly string[], row: readonly Cell[]): string {
  const [keys, rival] = ['Keys', 'Rival'].map((name) => row[columns.indexOf(name)]);
  const length = typeof keys === 'number' ? `, ${keys.toLocaleString('en-US')} keys` : '';
  return `${labelOf(row.filter((cell) => cell !== rival))}${length}${rival ? ` against ${rival}` : ''}`;
}

/** The table with only the selected rows, and the indices of the selected columns. Throws if either are none. */
function locate(reports: Reports, selection: Selection): [Table, number[]] {
  const [table] = findTables(reports, selection.table);
  const rows = table.rows.filter((row) => selection.rows?.test(labelOf(row)) ?? true);
  const indices = [...table.columns.keys()].filter((index) => selection.columns.test(table.columns[index]));
  if (rows.length > 0 && indices.length > 0) return [{ ...table, rows }, indices];
  const missing = rows.length === 0 ? `row that matches ${selection.rows}` : `column that matches ${selection.columns}`;
  throw new Error(`The table '${table.id}' has no ${missing}; mend docs/tools/results/selections.ts.`);
}

export function selectTable(reports: Reports, selection: Selection): Table {
  const [table, indices] = locate(reports, selection);
  const rows = table.rows.map((row) => indices.map((index) => row[index]));
  return { ...table, columns: indices.map((index) => table.columns[index]), rows };
}

/** Throws if there are none, unless they are optional. */
export function selectRatios(reports: Reports, ratios: Ratios): Ratio[] {
  const [{ id, columns, rows }, indices] = locate(reports, ratios);
  const found = rows.flatMap((row) =>
    indices.flatMap((index) => {
      const [cell, divisor] = [row[index], ratios.over ? row[columns.indexOf(ratios.over)] : 1];
      if (typeof cell !== 'number' || typeof divisor !== 'number') return [];
      return {
        row: describeRow(columns, row),
        column: columns[index].replace(/ \([^()]*\)$/, ''),
        value: cell / divisor,
      };
    }),
  );
  if (found.length === 0 && !ratios.optional)
    throw new Error(`The table '${id}' has no figure in a column that matches ${ratios.columns}.`);
  return found;
}
