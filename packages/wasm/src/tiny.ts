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

/** Returns false, having changed nothing, unless the keys never fall or never rise. */
function sortRun(keys: Int32Array | Uint32Array, length: number, descending: boolean): boolean {
  const falls = keys[0] > keys[length - 1];
  for (let i = 1, before = keys[0]; i < length; i++) {
    const key = keys[i];
    if (falls ? key > before : key < before) return false;
    before = key;
  }
  if (falls !== descending) Uint8Array.prototype.reverse.call(keys);
  return true;
}

/** Sorts from 2 to MAX_TINY_LENGTH keys. Returns false, having changed nothing, if they need the kernels. */
export function sortTiny(keys: KeyArray, keyType: KeyType, length: number, descending: boolean): boolean {
  if (keyType === 'f32' || keyType === 'f64') {
    return length <= MAX_INSERTION_LENGTH && insertionSort(keys as Float32Array, length, descending ? -1 : 1);
  }
  if (length > MAX_BUILT_IN_LENGTH) {
    return (keyType === 'i32' || keyType === 'u32') && sortRun(keys as Int32Array, length, descending);
  }
  if (keyType === 'f16') return false;
  Uint8Array.prototype.sort.call(keys);
  if (descending) Uint8Array.prototype.reverse.call(keys);
  return true;
}
