// The key ranges of the sorts that split their keys before they sort them.
import { decodeKeys, encodeKeys, type KeyArray, keyTypeOf } from '@bitonic/keys';
import { gatherKeys } from '@bitonic/wasm';
import { listOf } from './numbers.ts';

/** The most that the kernels take. */
export const MAX_BUCKETS = 256;
/** With this many samples for each bucket, a bucket is seldom twice its share. */
export const OVERSAMPLING = 16;

export interface Ranges {
  /** The last key of each bucket but the last. */
  readonly splitters: KeyArray;
  /** A key common enough to be chosen twice gets the bucket between the two to itself. This marks those buckets. */
  readonly tied: readonly boolean[];
  /** The part of the sample that repeats another key of it. */
  readonly repeats: number;
}

/**
 * Buckets of about equal weight, from {@link OVERSAMPLING} sampled keys for each.
 * @param stable Whether NaNs tie.
 */
export function rangesOf(sample: KeyArray, descending: boolean, stable: boolean): Ranges {
  const buckets = sample.length / OVERSAMPLING;
  const quantiles = new Uint32Array(buckets - 1).map((_, index) => (index + 1) * OVERSAMPLING);
  const sorted = encodeKeys(sample, { descending, tieNaNs: stable }).sort();
  const codes = gatherKeys(sorted, quantiles);
  const tied = listOf(buckets, (bucket) => codes[bucket] === codes[bucket - 1]);
  let repeated = 0;
  for (let i = 1; i < sorted.length; i++) if (sorted[i] === sorted[i - 1]) repeated++;
  return { splitters: decodeKeys(codes, keyTypeOf(sample), { descending }), tied, repeats: repeated / sorted.length };
}
