// Sorts arrays so short that copying them to the kernels and back would take longer.
//
// Engines compile a loop well only for a few kinds of array, so each loop takes just two.
import type { KeyArray, KeyType } from '@bitonic/keys';
import { insertionSort, MAX_INSERTION_LENGTH } from './insertion.ts';

/** Up to here, the built-in sort finishes with sorted or reversed integers before the kernels could. */
export const MAX_TINY_LENGTH = 64;
/** Up to here it does so with any integers, and with those that open with a run. */
const MAX_BUILT_IN_LENGTH = { any: 12, runs: 22 };
/** Up to here, insertion is quicker for any floats. */
const MAX_FLOATS_LENGTH = 10;

/**
 * Whether the first four keys never fall or never rise. The rest is then likely to be runs too, on which the branches
 * of a comparison sort are predicted.
 */
function opensWithRun(keys: Int32Array | Uint32Array | Float32Array | Float64Array): boolean {
  const a = keys[0];
  const b = keys[1];
  const c = keys[2];
  const d = keys[3];
  return ((+(a <= b) & +(b <= c) & +(c <= d)) | (+(a >= b) & +(b >= c) & +(c >= d))) !== 0;
}

/** Whether the first four keys and the last two could belong to one run. Insertion is slow on keys that turn back. */
function spansRun(keys: Float32Array | Float64Array, length: number): boolean {
  if (!opensWithRun(keys)) return false;
  const fourth = keys[3];
  const nextToLast = keys[length - 2];
  const last = keys[length - 1];
  return keys[0] <= fourth ? fourth <= nextToLast && nextToLast <= last : fourth >= nextToLast && nextToLast >= last;
}

function isInOrder(keys: Int32Array | Uint32Array, length: number, descending: boolean): boolean {
  // Read from its low end, a sorted array never falls.
  const step = descending ? -1 : 1;
  let at = descending ? length - 1 : 0;
  let left = length - 1;
  for (let last = keys[at]; left >= 4; left -= 4, at += 4 * step) {
    const a = keys[at + step];
    const b = keys[at + 2 * step];
    const c = keys[at + 3 * step];
    const d = keys[at + 4 * step];
    if (a < last || b < a || c < b || d < c) return false;
    last = d;
  }
  for (; left > 0; left--, at += step) if (keys[at + step] < keys[at]) return false;
  return true;
}

/** Swaps keys from both ends inwards while they are in the reverse of the order. Returns whether all were. */
function reverseRun(keys: Int32Array | Uint32Array, length: number, descending: boolean): boolean {
  const step = descending ? -1 : 1;
  let low = descending ? length - 1 : 0;
  let high = length - 1 - low;
  let most = keys[low];
  let least = keys[high];
  for (let left = (length + 1) >> 1; left > 0; left--, low += step, high -= step) {
    const large = keys[low];
    const small = keys[high];
    if (large > most || small < least) return false;
    keys[low] = least = small;
    keys[high] = most = large;
  }
  return least <= most;
}

/** Returns false, having at most moved some keys, unless they were in order or against it. */
function sortRun(keys: Int32Array | Uint32Array, length: number, descending: boolean): boolean {
  const backwards = descending ? keys[0] < keys[length - 1] : keys[0] > keys[length - 1];
  return backwards ? reverseRun(keys, length, descending) : isInOrder(keys, length, descending);
}

/** Sorts from 2 to MAX_TINY_LENGTH keys. Returns false, having at most moved some, if they need the kernels. */
export function sortTiny(keys: KeyArray, keyType: KeyType, length: number, descending: boolean): boolean {
  if (keyType === 'f32' || keyType === 'f64') {
    const floats = keys as Float32Array;
    const worthTrying = length <= MAX_FLOATS_LENGTH || (length <= MAX_INSERTION_LENGTH && spansRun(floats, length));
    return worthTrying && insertionSort(floats, length, descending);
  }
  if (length > MAX_BUILT_IN_LENGTH.any) {
    const words = keys as Int32Array;
    if ((keyType !== 'i32' && keyType !== 'u32') || !opensWithRun(words)) return false;
    if (length > MAX_BUILT_IN_LENGTH.runs) return sortRun(words, length, descending);
    // Falling keys are the built-in's worst case.
    if (words[0] > words[3] && sortRun(words, length, descending)) return true;
  }
  if (keyType === 'f16') return false;
  Uint8Array.prototype.sort.call(keys);
  if (descending) Uint8Array.prototype.reverse.call(keys);
  return true;
}
