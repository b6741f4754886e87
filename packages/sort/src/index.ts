/**
 * Sorts numbers, text and rows. The functions are synchronous and need no init call; {@link createSorter} gives the
 * same ones as promises, on worker threads or the GPU.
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
export { kernelKind } from '@bitonic/wasm';
export type {
  ArgsortByOptions,
  ArrowTable,
  ArrowVector,
  Cell,
  CellOptions,
  Criteria,
  KeyedCriterion,
  OrderByOptions,
  RowKey,
  SourceKey,
  TextOptions,
} from './rows/types.ts';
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
export {
  argsort,
  argsortBy,
  argsortColumns,
  merge,
  orderBy,
  sort,
  sortBy,
  sortPairs,
  sortSegments,
  topK,
} from './sync.ts';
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
  TextKeys,
  TopK,
  TopKOptions,
  Values,
} from './types.ts';
