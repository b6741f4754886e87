/**
 * Sorts typed arrays, arrays of numbers and arrays of anything with a key. The functions are synchronous and need no
 * init call; {@link createSorter} gives the same ones as promises, on worker threads or the GPU.
 * @packageDocumentation
 */
export {
  type HalfFloatArray,
  type HalfType,
  type KeyArray,
  type OrderOptions,
  SortError,
  type SortErrorCode,
} from '@bitonic/keys';
export { createSorter } from './sorter/create.ts';
export type {
  BackendName,
  CallName,
  CallOptions,
  ExplainOptions,
  Explanation,
  Sorter,
  SorterAlgorithm,
  SorterOptions,
} from './sorter/types.ts';
export { argsort, argsortColumns, merge, sort, sortBy, sortPairs, sortSegments, topK } from './sync.ts';
export type {
  ArgsortOptions,
  BatchOptions,
  ColumnOptions,
  Keys,
  KeysLike,
  ReadonlyKeys,
  SegmentOptions,
  SortKey,
  SortOptions,
  TopK,
  TopKOptions,
  Values,
} from './types.ts';
