/// <reference types="@webgpu/types" />
import type { OrderOptions } from '@bitonic/keys';
import type { ArgsortByOptions, CellOptions, Criteria, OrderByOptions, RowKey, SourceKey } from '../rows/types.ts';
import type {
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
} from '../types.ts';

/** Where a sort runs: on the calling thread, on a pool of workers, or on the GPU. */
export type BackendName = 'wasm' | 'threads' | 'webgpu';

/**
 * 'bitonic', 'adaptive', 'abisort' and 'radix' are the algorithms of 'webgpu'. 'sample' and the names of Ionescu's
 * layouts are those of 'threads'. They all give the same result.
 */
export type SorterAlgorithm =
  | 'auto'
  | 'bitonic'
  | 'adaptive'
  | 'abisort'
  | 'radix'
  | 'sample'
  | 'blocked'
  | 'cyclic-blocked'
  | 'smart'
  | 'smart-tail'
  | 'smart-middle'
  | 'min-volume';

/** How `createSorter` sets a sorter up. */
export interface SorterOptions {
  /**
   * The default, 'auto', picks for each call and falls back if a back end fails. One that is named is always used,
   * and its failures reject.
   */
  readonly backend?: BackendName | 'auto' | undefined;
  /** The count of workers, from 1 to 256. Default: one for each core, up to 8. */
  readonly threads?: number | undefined;
  /**
   * The device to sort on, which stays yours to destroy. Without one the sorter requests its own, from
   * `navigator.gpu` or, in Node, from the package `webgpu` if that is installed.
   */
  readonly device?: GPUDevice | undefined;
  /** The algorithm, for the back end that has it. Default 'auto', the fastest. */
  readonly algorithm?: SorterAlgorithm | undefined;
}

/** What every call on a {@link Sorter} takes, beside the options of the synchronous function. */
export interface CallOptions {
  /** Rejects the call at once with the signal's reason, and leaves the arrays as they were. */
  readonly signal?: AbortSignal | undefined;
  /**
   * Gets the share of the work done, which rises to 1 just before the result is written. If it throws, the call
   * rejects with that error.
   */
  readonly onProgress?: ((fraction: number) => void) | undefined;
}

/** The name of a call on a {@link Sorter}. */
export type CallName =
  | 'sort'
  | 'argsort'
  | 'argsortColumns'
  | 'sortPairs'
  | 'sortSegments'
  | 'topK'
  | 'merge'
  | 'sortBy'
  | 'argsortBy'
  | 'orderBy';

/** The options of a call that can change where it runs. `explain` ignores the call's other options. */
export interface ExplainOptions extends Pick<BatchOptions, 'rowLength'>, Pick<SegmentOptions, 'values'> {}

/** How a sorter would run a call now. */
export interface Explanation {
  /** Where. */
  readonly backend: BackendName;
  /** The algorithm there. For 'wasm' it is the kind of kernels: 'simd' or 'javascript'. */
  readonly algorithm: string;
  /** Why, for people to read. */
  readonly reason: string;
}

/**
 * The functions of the synchronous API as promises, with the same results. Calls may overlap: they run one after
 * another, in the order made. Each reads its arrays when its turn comes, so leave them alone until it settles.
 * A call that rejects has changed nothing.
 */
export interface Sorter {
  /** Sorts numbers or strings in place, and resolves to them. */
  sort<Sorted extends Keys | TextKeys>(keys: Sorted, options?: SortOptions & CallOptions): Promise<Sorted>;
  /** The indices that would sort `keys`, stably. */
  argsort<Out extends Uint32Array = Uint32Array<ArrayBuffer>>(
    keys: ReadonlyKeys | Readonly<TextKeys>,
    options?: ArgsortOptions<Out> & CallOptions,
  ): Promise<NoInfer<Out>>;
  /** A new array of the rows, stably ordered by the criteria. Cells are read on the calling thread, in slices. */
  orderBy<Row>(
    rows: readonly Row[],
    criteria: Criteria<RowKey<NoInfer<Row>>>,
    options?: OrderByOptions & CallOptions,
  ): Promise<Row[]>;
  /** The indices that would order an array of rows, an object of columns or an Arrow table by the criteria. */
  argsortBy<Source extends object, Out extends Uint32Array = Uint32Array<ArrayBuffer>>(
    source: Source,
    criteria: Criteria<SourceKey<NoInfer<Source>>>,
    options?: ArgsortByOptions<Out> & CallOptions,
  ): Promise<NoInfer<Out>>;
  /** The indices that would sort the rows of a table, stably. The first column decides first. */
  argsortColumns(
    columns: readonly ReadonlyKeys[],
    options?: ColumnOptions & CallOptions,
  ): Promise<Uint32Array<ArrayBuffer>>;
  /** Sorts keys in place, stably, and moves each value with its key. Resolves to `keys`. */
  sortPairs<Sorted extends Keys>(keys: Sorted, values: Values, options?: OrderOptions & CallOptions): Promise<Sorted>;
  /** Sorts each segment in place, and resolves to `keys`. Segment `i` is `offsets[i]` up to `offsets[i + 1]`. */
  sortSegments<Sorted extends Keys>(
    keys: Sorted,
    offsets: ReadonlyKeys,
    options?: SegmentOptions & CallOptions,
  ): Promise<Sorted>;
  /** The `k` largest keys and their indices, best first. */
  topK<Source extends ReadonlyKeys>(
    keys: Source,
    k: number,
    options?: TopKOptions & CallOptions,
  ): Promise<TopK<KeysLike<Source>>>;
  /** A new array from two sorted ones of one kind. */
  merge<Source extends ReadonlyKeys>(
    a: Source,
    b: Source,
    options?: OrderOptions & CallOptions,
  ): Promise<KeysLike<Source>>;
  /** Sorts items in place by a key, stably, and resolves to them. `keyOf` runs on the calling thread. */
  sortBy<Items extends Values>(
    items: Items,
    keyOf: (item: Items[number]) => SortKey,
    options?: CellOptions & CallOptions,
  ): Promise<Items>;
  /**
   * Where and how a call would run now, and why. It sorts nothing and starts no worker.
   * @param keys The call's first argument. For 'merge', both arrays as `[a, b]`.
   * @param call Default 'sort'. A call that sorts several times, as on columns, is explained by its first sort.
   * Items and rows are not read: they count as a full sort of 64-bit codes, the most that such a call needs at once.
   * @example
   * ```js
   * const sorter = await createSorter();
   * sorter.explain(new Float32Array(1000), 'argsort').backend; // 'wasm'
   * sorter.dispose();
   * ```
   */
  explain(keys: object, call?: CallName, options?: ExplainOptions): Explanation;
  /** Ends the workers and frees the GPU's memory. Unfinished calls reject, and so do later ones. */
  dispose(): void;
}
