// Sorts arrays so short that copying them to the kernels and back would take longer.
//
// Engines compile a loop well only for a few kinds of array, so each loop here takes just two.
import type { KeyArray, KeyType } from '@bitonic/keys';

/** Up to here, the built-in sort finishes with sorted or reversed integers before the kernels could. */
export const MAX_TINY_LENGTH = 64;
/** Up to here it does so with any integers. */
const MAX_BUILT_IN_LENGTH = 12;
/** It compares floats more slowly, and does not have our order among NaNs. So a few floats are sorted by insertion. */
const MAX_INSERTION_LENGTH = 8;

const inserted = /* @__PURE__ */ new Float64Array(MAX_INSERTION_LENGTH);

/** Returns false, having changed nothing, for a NaN or a −0, which `<` cannot place. */
function insertionSort(keys: Float32Array | Float64Array, length: number, sign: number): boolean {
  for (let i = 0; i < length; i++) {
    const given = keys[i];
    if (Number.isNaN(given) || Object.is(given, -0)) return false;
    const key = sign * given;
    let at = i;
    for (; at > 0 && key < inserted[at - 1]; at--) inserted[at] = inserted[at - 1];
    inserted[at] = key;
  }
  for (let i = 0; i < length; i++) keys[i] = sign * inserted[i];
  return true;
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

/** Sorts from 2 to MAX_TINY_LENGTH keys. Returns false, having at most moved some, if they need the kernels. */
export function sortTiny(keys: KeyArray, keyType: KeyType, length: number, descending: boolean): boolean {
  if (keyType === 'f32' || keyType === 'f64') {
    return length <= MAX_INSERTION_LENGTH && insertionSort(keys as Float32Array, length, descending ? -1 : 1);
  }
  if (length > MAX_BUILT_IN_LENGTH) {
    if (keyType !== 'i32' && keyType !== 'u32') return false;
    const words = keys as Int32Array;
    const backwards = descending ? words[0] < words[length - 1] : words[0] > words[length - 1];
    return backwards ? reverseRun(words, length, descending) : isInOrder(words, length, descending);
  }
  if (keyType === 'f16') return false;
  Uint8Array.prototype.sort.call(keys);
  if (descending) Uint8Array.prototype.reverse.call(keys);
  return true;
}
