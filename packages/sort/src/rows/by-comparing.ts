// Sorts rows by comparing their cells, where that takes less time than making codes: a few rows, or presorted ones.
import {
  argsortTexts,
  identity,
  looksPresorted,
  mergeOrderedRuns,
  mergeSort,
  type Pause,
} from '@bitonic/wasm/internal';
import type { Indices, Steps } from '../backend.ts';
import { type ArrayColumn, inBlocks } from './array-column.ts';
import { compareCells, isCell } from './cells.ts';

/** With more than one sorted run for this many rows, the merges take longer than codes would. */
const ROWS_PER_RUN = 64;

/** Sorts at most a block of rows. */
export function* sortFewRows(columns: ArrayColumn[], length: number): Steps<Indices> {
  const table = columns.map((column) => column.fetch(undefined, 0, length));
  for (const column of columns) column.checked = true;
  const [first] = table;
  // Text alone takes one comparison of two strings, where a tie that another column may break takes two.
  if (table.length === 1 && first.every((cell) => typeof cell === 'string')) {
    return yield* argsortTexts(first, columns[0].rule, undefined);
  }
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
  yield* inBlocks(length, pause, (start, end) => {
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
  const cells = column.fetchUnchecked(undefined, start, end);
  let before = start > 0 ? column.cellAt(start - 1) : undefined;
  for (let row = start; row < end; row++) {
    const cell = cells[row - start];
    // In sorted rows most cells repeat the one before, which is checked and ties. Zeros may differ in sign.
    if (cell === before && cell !== 0) continue;
    if (!isCell(cell)) throw column.noCell(cell, row);
    if (row > 0 && signs[row] === 0) signs[row] = compareCells(before, cell, column.rule);
    before = cell;
  }
}
