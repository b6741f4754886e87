// The first phase of a sample sort: choosing the keys at which buckets end.
import type { KeyArray } from '@bitonic/keys';
import { gatherKeys } from '../calls/gather.ts';
import { OVERSAMPLING } from '../tuning.ts';

/**
 * Returns `buckets - 1` sorted keys that cut `keys` into buckets of about equal length. The sample is random so that no
 * input is bad; the result of the sort never depends on it.
 * @param sortSample Sorts keys in place, in the direction of the sort.
 */
export function chooseSplitters(keys: KeyArray, buckets: number, sortSample: (sample: KeyArray) => void): KeyArray {
  const positions = new Uint32Array(buckets * OVERSAMPLING);
  const spacing = keys.length / positions.length;
  for (let i = 0; i < positions.length; i++) {
    positions[i] = Math.floor(i * spacing) + Math.floor(Math.random() * Math.floor(spacing));
  }
  const sample = gatherKeys(keys, positions);
  sortSample(sample);
  const quantiles = new Uint32Array(buckets - 1).map((_, i) => (i + 1) * OVERSAMPLING);
  return gatherKeys(sample, quantiles);
}
