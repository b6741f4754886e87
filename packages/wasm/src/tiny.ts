// Sorts arrays so short that copying them to the kernels and back would take longer.
//
// Engines compile a loop well for up to four kinds of array, so these loops take only the four commonest.
import type { KeyArray, KeyType } from '@bitonic/keys';

/** Up to here, the built-in sort finishes with sorted or reversed keys before the kernels could. */
export const MAX_TINY_LENGTH = 64;
/** Up to these lengths it does so with any keys. It compares floats more slowly than integers. */
const MAX_BUILT_IN_INTEGERS = 12;
const MAX_BUILT_IN_FLOATS = 8;

type Numbers = Int32Array | Uint32Array | Float32Array | Float64Array;

function hasNaN(keys: Numbers, length: number): boolean {
  for (let i = 0; i < length; i++) if (Number.isNaN(keys[i])) return true;
  return false;
}

/** Whether the keys, times `sign`, never fall. NaNs, and zeros of both signs, count as out of order. */
function isRun(keys: Numbers, length: number, sign: number): boolean {
  for (let i = 1, before = sign * keys[0]; i < length; i++) {
    const key = sign * keys[i];
    if (!(before < key || (before === key && Object.is(before, key)))) return false;
    before = key;
  }
  return true;
}

function reverse(keys: Numbers, length: number): void {
  for (let low = 0, high = length - 1; low < high; low++, high--) {
    const key = keys[low];
    keys[low] = keys[high];
    keys[high] = key;
  }
}

function sortRun(keys: Numbers, length: number, sign: number): boolean {
  if (isRun(keys, length, sign)) return true;
  if (!isRun(keys, length, -sign)) return false;
  reverse(keys, length);
  return true;
}

/** Sorts from 2 to MAX_TINY_LENGTH keys. Returns false, having changed nothing, if they need the kernels. */
export function sortTiny(keys: KeyArray, keyType: KeyType, length: number, descending: boolean): boolean {
  const floats = keyType === 'f32' || keyType === 'f64';
  if (length > (floats ? MAX_BUILT_IN_FLOATS : MAX_BUILT_IN_INTEGERS)) {
    return (floats || keyType === 'i32' || keyType === 'u32') && sortRun(keys as Numbers, length, descending ? -1 : 1);
  }
  // The built-in sort has our order, except among NaNs.
  if (floats ? hasNaN(keys as Numbers, length) : keyType === 'f16') return false;
  Uint8Array.prototype.sort.call(keys);
  if (descending) Uint8Array.prototype.reverse.call(keys);
  return true;
}
