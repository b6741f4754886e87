// Rows to sort, and the ways to cut them into tasks.
import { type Columns, rowsOf } from '../columns.ts';
import { evenBounds } from '../numbers.ts';
import type { Order } from './job.ts';

/** Rows to sort, and where the result goes. */
export interface Sorting {
  /** Only read. If it lacks the values, they are indices from `firstIndex` up. */
  readonly source: Columns;
  readonly firstIndex?: number | undefined;
  /** Staged columns, as long as the source. They may be the source itself. */
  readonly target: Columns;
}

/** Rows `start` up to `end` of a sorting. */
export function partOf({ source, firstIndex, target }: Sorting, start: number, end: number): Sorting {
  return {
    source: rowsOf(source, start, end),
    firstIndex: firstIndex === undefined ? undefined : firstIndex + start,
    target: rowsOf(target, start, end),
  };
}

/** The task that does some work on a whole sorting. */
export function orderOf(work: Order['work'], { source, firstIndex, target }: Sorting): Order {
  return { work, source, firstIndex, columns: target };
}

/** The bounds of chunks of about `chunkLength` rows at most, and at least one for each thread. */
export function chunkBounds(length: number, chunkLength: number, threads: number): number[] {
  // Chunks start on whole words, where shared memory is quickest to copy.
  const words = evenBounds(Math.ceil(length / 8), Math.max(threads, Math.ceil(length / chunkLength)));
  return words.map((bound) => Math.min(8 * bound, length));
}
