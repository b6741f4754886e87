// Splits keys by range, so that several threads can each sort a range and nothing is left to merge.
//
// `splitters` holds 1 to 255 sorted keys of the same type. Bucket i takes the keys after splitter i − 1, up to and
// including splitter i. A key that is given twice or more gets a bucket to itself: the one after its first copy.
import type { KeyArray } from '@bitonic/keys';
import { kernels } from './engine.ts';

/** Groups the keys by bucket, in place. Returns the bounds of the buckets, from 0 to the length. */
export function partitionKeys(keys: KeyArray, splitters: KeyArray, descending: boolean): Uint32Array<ArrayBuffer> {
  return kernels().partition(keys, splitters, descending);
}

/** The indices that group the keys by bucket, stably and with NaNs tied, and the bounds of the buckets. */
export function partitionOrder(
  keys: KeyArray,
  splitters: KeyArray,
  descending: boolean,
): { bounds: Uint32Array<ArrayBuffer>; order: Uint32Array<ArrayBuffer> } {
  const order = new Uint32Array(keys.length);
  return { bounds: kernels().partition(keys, splitters, descending, order), order };
}
