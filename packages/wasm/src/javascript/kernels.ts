// The kernels in plain JavaScript, for runtimes that cannot compile WebAssembly SIMD.
import { type CodeArray, decodeKeys, encodeKeys, type KeyArray, keyBits, keyTypeOf } from '@bitonic/keys';
import { addToEach, concatenate, copy, createLike, range } from '../arrays/views.ts';
import { builtInSort, hasNaN } from '../built-in.ts';
import { gatherKeys } from '../calls/gather.ts';
import type { Kernels } from '../kernels.ts';
import { inPlace, type Sorting } from '../sorting.ts';
import { stableOrder } from './radix.ts';

function tiedCodes(keys: KeyArray, descending: boolean): CodeArray {
  return encodeKeys(keys, { descending, tieNaNs: true });
}

function sortAlone(keys: KeyArray, offsets: ArrayLike<number>, descending: boolean): void {
  const codes = encodeKeys(keys, { descending });
  for (let i = 1; i < offsets.length; i++) codes.subarray(offsets[i - 1], offsets[i]).sort();
  copy(decodeKeys(codes, keyTypeOf(keys), { descending }), keys);
}

function orderOf(keys: KeyArray, offsets: ArrayLike<number>, descending: boolean): Uint32Array {
  const codes = tiedCodes(keys, descending);
  if (offsets.length === 2) return stableOrder(codes);
  const order = new Uint32Array(keys.length);
  for (let i = 1; i < offsets.length; i++) {
    const start = offsets[i - 1];
    order.set(addToEach(stableOrder(codes.subarray(start, offsets[i])), start), start);
  }
  return order;
}

function sortSegments({ payload, descending, input, output }: Sorting, offsets: ArrayLike<number>): void {
  if (payload === 'none') {
    sortAlone(input[0], offsets, descending);
    return;
  }
  const order = orderOf(input[0], offsets, descending);
  const sorted =
    payload === 'indices' ? [range(order, 0, output[0].length)] : input.map((column) => gatherKeys(column, order));
  for (const [index, column] of sorted.entries()) copy(column, output[index]);
}

function sort(sorting: Sorting): void {
  const [keys] = sorting.input;
  if (sorting.payload === 'none' && !hasNaN(keys)) builtInSort(keys, sorting.descending);
  else sortSegments(sorting, [0, keys.length]);
}

function mergeRuns(parts: KeyArray[], offsets: Uint32Array, descending: boolean, into: KeyArray): number {
  const joined = createLike(into, into.length);
  concatenate(parts, joined);
  const codes = tiedCodes(joined, descending);
  for (let run = 1; run < offsets.length; run++) {
    for (let i = offsets[run - 1] + 1; i < offsets[run]; i++) if (codes[i] < codes[i - 1]) return i;
  }
  sort(inPlace(descending, joined));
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

export const javascriptKernels: Kernels = { kind: 'javascript', sort, sortSegments, mergeRuns, blockMinima };
