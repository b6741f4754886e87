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
import { type ArrayColumn, BLOCK_ROWS, inBlocks } from './array-column.ts';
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

  const runStarts: number[] = [];
  const tooManyRuns = () => (runStarts.length + 1) * ROWS_PER_RUN > length;
  const decided = new Uint8Array(BLOCK_ROWS);
  yield* inBlocks(length, pause, (start, end) => {
    if (tooManyRuns()) return;
    decided.fill(0);
    for (const column of columns) compareNeighbours(column, start, end, decided, runStarts);
  });
  if (tooManyRuns()) return undefined;
  for (const column of columns) column.checked = true;
  const order = identity(length);
  yield* mergeOrderedRuns(order, [0, ...Uint32Array.from(runStarts).sort(), length], precedes, pause);
  return order;
}

/**
 * Compares each row of a block with the row before, and checks every cell on the way.
 * @param decided Marks the rows that an earlier column told from the row before.
 * @param runStarts Takes the rows that must precede the row before.
 */
function compareNeighbours(
  column: ArrayColumn,
  start: number,
  end: number,
  decided: Uint8Array,
  runStarts: number[],
): void {
  const cells = column.fetchUnchecked(undefined, start, end);
  const { rule } = column;
  const { descending, signedZeros } = rule;
  let before = start > 0 ? column.cellAt(start - 1) : undefined;
  for (let i = 0; i < end - start; before = cells[i++]) {
    const cell = cells[i];
    // Whether a number repeats the one before is hard to predict, so numbers in order take no branch on it.
    if (typeof cell === 'number' && typeof before === 'number' && !signedZeros) {
      if (descending ? cell <= before : cell >= before) {
        decided[i] |= +(cell !== before);
        continue;
      }
    }
    // In sorted rows most cells repeat the one before, which is checked and ties. V8 compiles `Object.is` to a
    // comparison of addresses first, where `===` on strings is always a call.
    if (Object.is(cell, before)) continue;
    if (!isCell(cell)) throw column.noCell(cell, start + i);
    if (decided[i] === 0 && start + i > 0) {
      const sign = compareCells(before, cell, rule);
      if (sign !== 0) decided[i] = 1;
      if (sign > 0) runStarts.push(start + i);
    }
  }
}
