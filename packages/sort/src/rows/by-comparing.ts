// Sorts rows by comparing their cells, where that takes less time than making codes: a few rows, or presorted ones.
import { identity, inSlices, looksPresorted, mergeOrderedRuns, mergeSort, type Pause } from '@bitonic/wasm/internal';
import type { Indices, Steps } from '../backend.ts';
import type { ArrayColumn } from './array-column.ts';
import { compareCells } from './cells.ts';

/** With more than one sorted run for this many rows, the merges take longer than codes would. */
const ROWS_PER_RUN = 64;

export function* sortFewRows(columns: ArrayColumn[], length: number): Steps<Indices> {
  const table = columns.map((column) => {
    const cells: unknown[] = [];
    for (let row = 0; row < length; row++) {
      cells.push(column.cellAt(row));
      column.kindAt(row, cells[row]);
    }
    column.checked = true;
    return cells;
  });
  const order = identity(length);
  function precedes(a: number, b: number): boolean {
    for (let i = 0; i < table.length; i++) {
      const sign = compareCells(table[i][a], table[i][b], columns[i].rule);
      if (sign !== 0) return sign < 0;
    }
    return false;
  }
  yield* mergeSort(order, precedes, undefined);
  return order;
}

/** Merges the sorted runs that the rows are made of. Gives nothing if there are many. */
export function* sortPresortedRows(columns: ArrayColumn[], length: number, pause: Pause): Steps<Indices | undefined> {
  function precedes(a: number, b: number): boolean {
    for (const column of columns) {
      const sign = compareCells(column.cellAt(a), column.cellAt(b), column.rule);
      if (sign !== 0) return sign < 0;
    }
    return false;
  }
  if (!looksPresorted(length, (earlier, later) => precedes(later, earlier))) return undefined;

  const signs = new Int8Array(length);
  yield* inSlices(length, pause, (start, end) => {
    for (const column of columns) compareNeighbours(column, signs, start, end);
  });
  for (const column of columns) column.checked = true;
  const bounds = [0];
  for (let row = signs.indexOf(1); row >= 0; row = signs.indexOf(1, row + 1)) {
    if (bounds.push(row) * ROWS_PER_RUN > length) return undefined;
  }
  const order = identity(length);
  yield* mergeOrderedRuns(order, [...bounds, length], precedes, pause);
  return order;
}

/** Where `signs` still has 0, compares the row before with that row. It checks every cell on the way. */
function compareNeighbours(column: ArrayColumn, signs: Int8Array, start: number, end: number): void {
  const { rule } = column;
  let previous = column.cellAt(Math.max(0, start - 1));
  for (let row = start; row < end; row++) {
    const cell = column.cellAt(row);
    column.kindAt(row, cell);
    if (signs[row] === 0 && row > 0) signs[row] = compareCells(previous, cell, rule);
    previous = cell;
  }
}
