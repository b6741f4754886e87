import { encodeKeys, type KeyArray } from '@bitonic/keys';
import { addToEach } from '../arrays/views.ts';
import { gatherKeys } from '../calls/gather.ts';
import type { Pieces } from '../sample-sort/parallel.ts';
import type { Sorting } from '../sorting.ts';
import { MAX_BUCKETS } from '../tuning.ts';
import { stableOrder } from './radix.ts';

/**
 * `partitionChunk` for workers without the SIMD kernels. Its buckets end exactly at the splitters, so one sort must
 * use one of the two for all its chunks.
 */
export function partitionChunkInJavaScript(sorting: Sorting, splitters: KeyArray, firstIndex: number): Pieces {
  const { payload, descending, input, output } = sorting;
  const options = { descending, tieNaNs: payload !== 'none' };
  const limits = encodeKeys(splitters, options);
  const codes = encodeKeys(input[0], options);
  const labels = new Uint8Array(codes.length);
  const buckets = Array.from({ length: limits.length + 1 }, (_, bucket) => bucket);
  const lengths = buckets.map(() => 0);
  for (let i = 0; i < codes.length; i++) {
    let bucket = 0;
    for (let step = MAX_BUCKETS / 2; step > 0; step >>= 1) {
      if (bucket + step <= limits.length && limits[bucket + step - 1] < codes[i]) bucket += step;
    }
    if (bucket + 1 < limits.length && limits[bucket + 1] === codes[i]) bucket++;
    labels[i] = bucket;
    lengths[bucket]++;
  }
  const order = stableOrder(labels);
  for (const [index, column] of input.entries()) gatherKeys(column, order, output[index]);
  if (payload === 'indices') (output[1] as Uint32Array).set(addToEach(order, firstIndex));
  return { buckets, lengths, constant: buckets.map((bucket) => limits[bucket] === limits[bucket - 1]) };
}
