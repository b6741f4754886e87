// The kernels in plain JavaScript, for runtimes that cannot compile WebAssembly SIMD.
import { type CodeArray, decodeKeys, encodeKeys, type KeyArray, keyBits, keyTypeOf } from '@bitonic/keys';
import { concatenate, copy, createLike } from '../arrays/views.ts';
import { gatherKeys } from '../calls/gather.ts';
import type { Kernels } from '../kernels.ts';
import { stableOrder } from './radix.ts';

function tiedCodes(keys: KeyArray, descending: boolean): CodeArray {
  return encodeKeys(keys, { descending, tieNaNs: true });
}

function sortSegments(keys: KeyArray, offsets: ArrayLike<number>, descending: boolean): void {
  const codes = encodeKeys(keys, { descending });
  for (let i = 1; i < offsets.length; i++) codes.subarray(offsets[i - 1], offsets[i]).sort();
  copy(decodeKeys(codes, keyTypeOf(keys), { descending }), keys);
}

function sort(keys: KeyArray, descending: boolean): void {
  sortSegments(keys, [0, keys.length], descending);
}

function argsort(keys: KeyArray, descending: boolean, wanted: number): Uint32Array<ArrayBuffer> {
  const order = stableOrder(tiedCodes(keys, descending));
  return wanted < order.length ? order.slice(0, wanted) : order;
}

function argsortSegments(keys: KeyArray, offsets: Uint32Array, descending: boolean): Uint32Array<ArrayBuffer> {
  const codes = tiedCodes(keys, descending);
  const order = new Uint32Array(keys.length);
  for (let i = 1; i < offsets.length; i++) {
    const start = offsets[i - 1];
    const local = stableOrder(codes.subarray(start, offsets[i]));
    for (let j = 0; j < local.length; j++) order[start + j] = start + local[j];
  }
  return order;
}

function mergeRuns(parts: KeyArray[], offsets: Uint32Array, descending: boolean, into: KeyArray): number {
  const joined = createLike(into, into.length);
  concatenate(parts, joined);
  const codes = tiedCodes(joined, descending);
  for (let run = 1; run < offsets.length; run++) {
    for (let i = offsets[run - 1] + 1; i < offsets[run]; i++) if (codes[i] < codes[i - 1]) return i;
  }
  sort(joined, descending);
  copy(joined, into);
  return -1;
}

function blockMinima(keys: KeyArray, blockLength: number, descending: boolean): KeyArray {
  const codes = tiedCodes(keys, descending);
  const minima = keyBits(createLike(codes, Math.ceil(codes.length / blockLength)));
  for (let block = 0; block < minima.length; block++) {
    const end = Math.min(codes.length, (block + 1) * blockLength);
    let least = end - 1;
    for (let i = block * blockLength; i < end; i++) if (codes[i] < codes[least]) least = i;
    minima[block] = codes[least];
  }
  return minima;
}

function partition(keys: KeyArray, splitters: KeyArray, descending: boolean, order?: Uint32Array) {
  const options = { descending, tieNaNs: order !== undefined };
  const limits = encodeKeys(splitters, options);
  const codes = encodeKeys(keys, options);
  const labels = new Uint8Array(codes.length);
  const bounds = new Uint32Array(limits.length + 2);
  for (let i = 0; i < codes.length; i++) {
    let bucket = 0;
    for (let step = 128; step > 0; step >>= 1) {
      if (bucket + step <= limits.length && limits[bucket + step - 1] < codes[i]) bucket += step;
    }
    if (bucket + 1 < limits.length && limits[bucket + 1] === codes[i]) bucket++;
    labels[i] = bucket;
    bounds[bucket + 1]++;
  }
  for (let bucket = 1; bucket < bounds.length; bucket++) bounds[bucket] += bounds[bucket - 1];
  if (order) order.set(stableOrder(labels));
  else gatherKeys(keys, stableOrder(labels), keys);
  return bounds;
}

export const javascriptKernels: Kernels = {
  kind: 'javascript',
  sort,
  sortShort: sort,
  argsort,
  sortSegments,
  argsortSegments,
  mergeRuns,
  blockMinima,
  partition,
};
