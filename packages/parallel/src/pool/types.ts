import type { KeyArray, OrderOptions } from '@bitonic/keys';
import type { ParallelStrategy } from '../ranks/options.ts';

/** How {@link createPool} sets a pool up. */
export interface PoolOptions {
  /** The count of workers, from 1 to 256. Default: one for each core, up to 8. */
  readonly threads?: number | undefined;
  /** `false` moves keys by transfer even where memory can be shared. Default `true`. */
  readonly sharedMemory?: boolean | undefined;
}

/** The options of every call on a {@link WorkerPool}. */
export interface PoolCallOptions extends OrderOptions {
  /** Rejects the call with the signal's reason. It is ignored once the result has begun to be written. */
  readonly signal?: AbortSignal | undefined;
  /** Gets the share of the work done, rising to 1. If it throws, the call rejects with that error. */
  readonly onProgress?: ((fraction: number) => void) | undefined;
}

/** The options of a {@link WorkerPool}'s whole-array sorts. */
export interface PoolSortOptions extends PoolCallOptions {
  /**
   * 'auto', the default and the fastest, is a sample sort. Any other runs {@link parallelSort} with that
   * strategy, one rank on each worker.
   */
  readonly strategy?: ParallelStrategy | undefined;
}

/** The options of a {@link WorkerPool}'s calls that return an index for every key. */
export interface PoolArgsortOptions<Out extends Uint32Array = Uint32Array> extends PoolCallOptions {
  /**
   * Receives the indices in place of a new array. It is as long as the keys, and must not overlap them. A call that
   * fails leaves it as it was, unless it is in shared memory: workers write there directly, so it may then hold any
   * mixture of old and new indices. No worker writes to it once the call has settled.
   */
  readonly out?: Out | undefined;
}

/** The options of {@link WorkerPool.sortSegments}. */
export interface PoolSegmentOptions extends PoolCallOptions {
  /** Move with their keys, stably. As many as the keys. */
  readonly values?: KeyArray | undefined;
}

/**
 * Workers that sort typed arrays off the calling thread. Calls run one after another, in the order made. Each reads
 * its arrays when its turn comes, so leave them alone until it settles. A call that fails leaves them as they were.
 */
export interface WorkerPool {
  /** The count of workers. */
  readonly threads: number;
  /** Whether the workers share memory with this thread. If not, keys reach them by transfer. */
  readonly sharedMemory: boolean;
  /** Sorts in place, and resolves to `keys`. */
  sort<Keys extends KeyArray>(keys: Keys, options?: PoolSortOptions): Promise<Keys>;
  /** The indices that would sort `keys`. Equal keys keep their order. */
  argsort<Out extends Uint32Array = Uint32Array<ArrayBuffer>>(
    keys: KeyArray,
    options?: PoolSortOptions & PoolArgsortOptions<Out>,
  ): Promise<Out>;
  /** Sorts `keys` in place, stably, and moves `values` with them. Resolves to `keys`. */
  sortPairs<Keys extends KeyArray>(keys: Keys, values: KeyArray, options?: PoolSortOptions): Promise<Keys>;
  /** Sorts each segment in place, and resolves to `keys`. Segment `i` is `offsets[i]` up to `offsets[i + 1]`. */
  sortSegments<Keys extends KeyArray>(keys: Keys, offsets: Uint32Array, options?: PoolSegmentOptions): Promise<Keys>;
  /** The indices that would sort each segment, stably. A key outside the segments gets its own index. */
  argsortSegments<Out extends Uint32Array = Uint32Array<ArrayBuffer>>(
    keys: KeyArray,
    offsets: Uint32Array,
    options?: PoolArgsortOptions<Out>,
  ): Promise<Out>;
  /** The first `k` indices of {@link WorkerPool.argsort}. A `k` past the end gives all. */
  select(keys: KeyArray, k: number, options?: PoolCallOptions): Promise<Uint32Array<ArrayBuffer>>;
  /** A new array from two sorted ones of one type. Rejects with a RangeError if either is not sorted. */
  merge<Keys extends KeyArray>(a: Keys, b: Keys, options?: PoolCallOptions): Promise<Keys>;
  /** Ends the workers and frees their memory. Unfinished calls reject, and so do later ones. */
  dispose(): void;
}
