import type { KeyArray } from '@bitonic/keys';
import { range } from './arrays/views.ts';

/** Arrays of one length. A *row* is their elements at one index. */
export type Columns = readonly KeyArray[];

/** What moves with the keys. With a payload the sort is stable, and all NaNs tie. */
export type Payload = 'none' | 'indices' | 'values';

/**
 * One sort: what it reads and what it writes.
 *
 * | Payload | `input` | `output` |
 * |---|---|---|
 * | none | keys | keys |
 * | values | keys, values | keys, values |
 * | indices | keys | indices, as a Uint32Array |
 */
export interface Sorting {
  readonly payload: Payload;
  readonly descending: boolean;
  readonly input: Columns;
  readonly output: Columns;
  /** Whether the caller is likely to repeat the call, so that even a large workspace is worth keeping. */
  readonly repeated?: boolean;
}

/** The sort in place of keys, with their values if there are any. */
export function inPlace(descending: boolean, keys: KeyArray, values?: KeyArray): Sorting {
  const columns = values ? [keys, values] : [keys];
  return { payload: values ? 'values' : 'none', descending, input: columns, output: columns };
}

/** The argsort of keys. If `indices` is shorter than they are, it gets the start of the order. */
export function intoIndices(descending: boolean, keys: KeyArray, indices: Uint32Array, repeated = false): Sorting {
  return { payload: 'indices', descending, input: [keys], output: [indices], repeated };
}

/** Rows `start` up to `end` of every column, not copied. */
export function rowsOf(columns: Columns, start: number, end: number): Columns {
  return columns.map((column) => range(column, start, end));
}

/** The sort of rows `start` up to `end`. Its indices count from `start`. */
export function partOf(sorting: Sorting, start: number, end: number): Sorting {
  return { ...sorting, input: rowsOf(sorting.input, start, end), output: rowsOf(sorting.output, start, end) };
}
