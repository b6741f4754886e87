// Sorts arrays so short that copying them to the kernels and back would take longer.
//
// Engines compile a loop well for up to four kinds of array, so these loops take only the four commonest.
import type { KeyArray, KeyType } from '@bitonic/keys';

/** Up to here, the built-in sort finishes with sorted or reversed keys before the kernels could. */
export const MAX_TINY_LENGTH = 64;
/** Up to these lengths it does so with any keys. It compares floats more slowly than integers. */
const MAX_BUILT_IN_INTEGERS = 12;
const MAX_BUILT_IN_FLOATS = 6;

type Numbers = Int32Array | Uint32Array | Float32Array | Float64Array;

function hasNaN(keys: Numbers, length: number): boolean {
  for (let i = 0; i < length; i++) if (Number.isNaN(keys[i])) return true;
  return false;
}

/** Whether the keys never fall, read from `first` in steps of ±1. Zeros of both signs, and NaNs, are out of order. */
function rises(keys: Numbers, length: number, first: number, step: number): boolean {
  let before = keys[first];
  for (let left = length - 1, at = first + step; left > 0; left--, at += step) {
    const key = keys[at];
    if (!(before < key || (before === key && (key !== 0 || Object.is(before, key))))) return false;
    before = key;
  }
  return true;
}

function sortRun(keys: Numbers, length: number, descending: boolean): boolean {
  const falls = keys[0] > keys[length - 1];
  if (!rises(keys, length, falls ? length - 1 : 0, falls ? -1 : 1)) return false;
  if (falls !== descending) Uint8Array.prototype.reverse.call(keys);
  return true;
}

/** Sorts from 2 to MAX_TINY_LENGTH keys. Returns false, having changed nothing, if they need the kernels. */
export function sortTiny(keys: KeyArray, keyType: KeyType, length: number, descending: boolean): boolean {
  const floats = keyType === 'f32' || keyType === 'f64';
  if (length > (floats ? MAX_BUILT_IN_FLOATS : MAX_BUILT_IN_INTEGERS)) {
    return (floats || keyType === 'i32' || keyType === 'u32') && sortRun(keys as Numbers, length, descending);
  }
  // The built-in sort has our order, except among NaNs.
  if (floats ? hasNaN(keys as Numbers, length) : keyType === 'f16') return false;
  Uint8Array.prototype.sort.call(keys);
  if (descending) Uint8Array.prototype.reverse.call(keys);
  return true;
}
