import type { KeyArray, KeyType } from '@bitonic/keys';

/** Up to here, `sort` has only one way to go. */
export const MAX_SHORT_LENGTH = 255;

/**
 * What the SIMD and the JavaScript implementations both provide. Arguments are already checked. A kernel writes to
 * the caller's arrays only once nothing can fail.
 */
export interface Kernels {
  readonly kind: 'simd' | 'javascript';
  sort(keys: KeyArray, descending: boolean): void;
  /** The same for up to {@link MAX_SHORT_LENGTH} keys. It saves a second look at the array, which they feel. */
  sortShort(keys: KeyArray, descending: boolean, keyType: KeyType, length: number): void;
  /** The first `wanted` entries of the stable order. */
  argsort(keys: KeyArray, descending: boolean, wanted: number): Uint32Array<ArrayBuffer>;
  /** A stable sort in place. Returns false, having changed nothing, where an argsort and two gathers must do. */
  sortPairs?(keys: KeyArray, values: KeyArray, descending: boolean): boolean;
  /** `offsets` runs from 0 to `keys.length`, here and below. */
  sortSegments(keys: KeyArray, offsets: Uint32Array, descending: boolean): void;
  argsortSegments(keys: KeyArray, offsets: Uint32Array, descending: boolean): Uint32Array<ArrayBuffer>;
  /**
   * Merges the runs of `parts`, laid end to end, into `into`.
   * @returns −1, or the position of the first key that belongs before the one to its left; then nothing is written.
   */
  mergeRuns(parts: KeyArray[], offsets: Uint32Array, descending: boolean, into: KeyArray): number;
  /** For each block of keys, a number whose ascending order is the order of the blocks' first keys once sorted. */
  blockMinima(keys: KeyArray, blockLength: number, descending: boolean): KeyArray;
  /** As in partition.ts. With `order` it writes indices there and leaves the keys. Returns the buckets' bounds. */
  partition(keys: KeyArray, splitters: KeyArray, descending: boolean, order?: Uint32Array): Uint32Array<ArrayBuffer>;
}
