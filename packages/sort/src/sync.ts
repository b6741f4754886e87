import type { OrderOptions } from '@bitonic/keys';
import { argsortKeys, sortKeys } from '@bitonic/wasm';
import { runNow, wasmBackend } from './backend.ts';
import { isPlainCall } from './calls/batch.ts';
import { sortPairsSteps, sortSegmentsSteps, sortSteps } from './calls/in-place.ts';
import { argsortSteps, mergeSteps, topKSteps } from './calls/reading.ts';
import { argsortBySteps, argsortColumnsSteps, orderBySteps } from './calls/rows.ts';
import { sortBySteps } from './calls/sort-by.ts';
import type { ArgsortByOptions, CellOptions, Criteria, OrderByOptions, RowKey, SourceKey } from './rows/types.ts';
import type {
  ArgsortOptions,
  ColumnOptions,
  Keys,
  KeysLike,
  ReadonlyKeys,
  SegmentOptions,
  SortKey,
  SortOptions,
  TextKeys,
  TopK,
  TopKOptions,
  Values,
} from './types.ts';

/**
 * Sorts numbers or strings in place, and returns them. NaN and nullish strings are last in both directions.
 * @example
 * ```js
 * sort(Float32Array.of(3, NaN, 1), { descending: true }); // 3, 1, NaN
 * sort(Int32Array.of(9, 7, 2, 1), { rowLength: 2 }); // 7, 9, 1, 2
 * sort(['scan10', 'scan2'], { collator: new Intl.Collator('en', { numeric: true }) }); // 'scan2', 'scan10'
 * ```
 */
export function sort<Sorted extends Keys | TextKeys>(keys: Sorted, options?: SortOptions): Sorted {
  if (isPlainCall(keys, options)) return sortKeys(keys, options) as Sorted;
  return runNow(sortSteps(wasmBackend, keys, options));
}

/**
 * The indices that would sort `keys`, which stay as they are. Equal keys keep their order, descending too.
 * @example
 * ```js
 * argsort(Float32Array.of(30, 10, 20)); // 1, 2, 0
 * const order = new Uint32Array(3); // made once, and filled in every frame
 * argsort(Float32Array.of(30, 10, 20), { descending: true, out: order }); // 0, 2, 1
 * ```
 */
export function argsort<Out extends Uint32Array = Uint32Array<ArrayBuffer>>(
  keys: ReadonlyKeys | Readonly<TextKeys>,
  options?: ArgsortOptions<Out>,
): NoInfer<Out> {
  if (isPlainCall(keys, options)) return argsortKeys(keys, options) as Uint32Array as Out;
  return runNow(argsortSteps(wasmBackend, keys, options));
}

/**
 * A new array of the rows in order. The first criterion decides, the next breaks its ties, and so on; equal rows keep
 * their order. `rows` stays as it is, and may be frozen.
 *
 * Numbers and bigints come first, by exact value, then Dates, text, false and true; `descending` reverses that. NaN and
 * invalid Dates follow in both directions, and then nullish cells, unless `nulls` is 'first'.
 * @throws RangeError if no row has a name that a criterion gives.
 * @example
 * ```js
 * const flights = [{ origin: 'SFO', delay: 12 }, { origin: 'AMS', delay: null }, { origin: 'AMS', delay: 3 }];
 * orderBy(flights, ['origin', { key: 'delay', descending: true }], { limit: 2 }); // AMS 3, AMS null
 * ```
 */
export function orderBy<Row>(
  rows: readonly Row[],
  criteria: Criteria<RowKey<NoInfer<Row>>>,
  options?: OrderByOptions,
): Row[] {
  return runNow(orderBySteps(wasmBackend, rows, criteria, options));
}

/**
 * The indices that would put the rows of a table in the order of {@link orderBy}.
 * @param source An array of rows, an object of columns (typed or plain arrays), or a `Table` or `RecordBatch` of
 * apache-arrow. Key functions need an array of rows.
 * @throws TypeError if an Arrow column's type has no order here, as lists and structs have none.
 * @example
 * ```js
 * const table = { origin: ['SFO', 'AMS', 'AMS'], delay: Int16Array.of(12, 3, 45) };
 * argsortBy(table, ['origin', { key: 'delay', descending: true }]); // 2, 1, 0
 * ```
 */
export function argsortBy<Source extends object, Out extends Uint32Array = Uint32Array<ArrayBuffer>>(
  source: Source,
  criteria: Criteria<SourceKey<NoInfer<Source>>>,
  options?: ArgsortByOptions<Out>,
): NoInfer<Out> {
  return runNow(argsortBySteps(wasmBackend, source, criteria, options));
}

/**
 * The indices that would sort the rows of a table. The first column decides, the next breaks its ties, and so on;
 * equal rows keep their order.
 * @param columns One or more, of one length and of any key types.
 * @example
 * ```js
 * argsortColumns([[2, 1, 1], Float32Array.of(5, 6, 7)], { descending: [false, true] }); // 2, 1, 0
 * ```
 */
export function argsortColumns(columns: readonly ReadonlyKeys[], options?: ColumnOptions): Uint32Array<ArrayBuffer> {
  return runNow(argsortColumnsSteps(wasmBackend, columns, options));
}

/**
 * Sorts keys in place and moves each value with its key. Equal keys keep their order.
 * @param values As many as there are keys, in memory of their own.
 * @returns `keys`.
 * @example
 * ```js
 * const trees = ['oak', 'fir', 'elm'];
 * sortPairs([41, 7, 23], trees); // 7, 23, 41, and trees is now fir, elm, oak
 * ```
 */
export function sortPairs<Sorted extends Keys>(keys: Sorted, values: Values, options?: OrderOptions): Sorted {
  return runNow(sortPairsSteps(wasmBackend, keys, values, options));
}

/**
 * Sorts each segment of `keys` in place.
 * @param offsets Segment `i` is `offsets[i]` up to `offsets[i + 1]`. They never fall. Keys before the first offset
 * and from the last one on stay as they are.
 * @returns `keys`.
 * @example
 * ```js
 * sortSegments([3, 1, 2, 9, 8], [0, 3, 5]); // 1, 2, 3, 8, 9
 * ```
 */
export function sortSegments<Sorted extends Keys>(
  keys: Sorted,
  offsets: ReadonlyKeys,
  options?: SegmentOptions,
): Sorted {
  return runNow(sortSegmentsSteps(wasmBackend, keys, offsets, options));
}

/**
 * The `k` largest keys and their indices, best first, found without sorting the rest. Of equal keys the earlier wins,
 * and no NaN comes before a number.
 * @param k A whole number, for each row if there are rows. Past the end, it gives all the keys.
 * @example
 * ```js
 * topK([5, 9, 7], 2); // { keys: [9, 7], indices: [1, 2] }
 * // Two rows of half floats, 1, -2 and -3, 0.5, as an inference runtime hands them out:
 * topK(Uint16Array.of(0x3c00, 0xc000, 0xc200, 0x3800), 1, { keyType: 'f16', rowLength: 2 }).indices; // 0, 1
 * ```
 */
export function topK<Source extends ReadonlyKeys>(
  keys: Source,
  k: number,
  options?: TopKOptions,
): TopK<KeysLike<Source>> {
  return runNow(topKSteps(wasmBackend, keys, k, options));
}

/**
 * Merges two sorted arrays of one kind into a new one.
 * @throws RangeError if either is not sorted in the given direction.
 * @example
 * ```js
 * merge([1, 4], [2, 3]); // 1, 2, 3, 4
 * ```
 */
export function merge<Source extends ReadonlyKeys>(a: Source, b: Source, options?: OrderOptions): KeysLike<Source> {
  return runNow(mergeSteps(wasmBackend, a, b, options));
}

/**
 * Sorts items in place by a key, and returns them. Items with equal keys keep their order. All keys are of one kind,
 * or nullish. NaN and invalid Dates come after other keys in both directions, and −0 before +0.
 * @param keyOf Called once for each item, in order, before anything moves.
 * @example
 * ```js
 * sortBy(['pear', 'fig'], (word) => word.length); // 'fig', 'pear'
 * ```
 */
export function sortBy<Items extends Values>(
  items: Items,
  keyOf: (item: Items[number]) => SortKey,
  options?: CellOptions,
): Items {
  return runNow(sortBySteps(wasmBackend, items, keyOf, options));
}
