import type { KeyArray } from '@bitonic/keys';
import type { Batch } from './calls/batches.ts';
import type { Sorting } from './sorting.ts';

/**
 * What the SIMD and the JavaScript implementations both provide. Arguments are already checked. A kernel writes to
 * the caller's arrays only once nothing can fail.
 */
export interface Kernels {
  readonly kind: 'simd' | 'javascript';
  /** Keys and values are sorted in place: unless the payload is indices, the output is the input. */
  sort(sorting: Sorting): void;
  /** The same for each segment. `offsets` rises from 0 to the length, and indices count from the first row. */
  sortSegments(sorting: Sorting, offsets: Uint32Array): void;
  /**
   * Merges the runs of `parts`, laid end to end, into `into`.
   * @returns −1, or the position of the first key that belongs before the one to its left; then nothing is written.
   */
  mergeRuns(parts: KeyArray[], offsets: Uint32Array, descending: boolean, into: KeyArray): number;
  /** For each block of keys, a number whose ascending order is the order of the blocks' first keys once sorted. */
  blockMinima(keys: KeyArray, blockLength: number, descending: boolean): KeyArray;
  /** Does `orderBatch` of calls/batches.ts. Returns false, having written nothing, where each row is better taken apart. */
  orderRows?(batch: Batch, wanted: number, out: Uint32Array): boolean;
}
