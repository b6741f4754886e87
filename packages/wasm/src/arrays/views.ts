import { createKeys, type KeyArray, keyTypeOf, viewKeys } from '@bitonic/keys';
import { nameShortage } from '@bitonic/keys/internal';

/** Like `subarray`, but never runs the constructor of a subclass, and throws where that would clamp. */
export function range(keys: KeyArray, start: number, end: number): KeyArray {
  const part = viewKeys(keyTypeOf(keys), keys.buffer, keys.byteOffset + start * keys.BYTES_PER_ELEMENT, end - start);
  if (start < 0 || end > keys.length) throw new RangeError(`${start} to ${end} is outside ${keys.length} keys.`);
  return part;
}

/** Copies between arrays of one key type, which keeps every bit. */
export function copy(from: KeyArray, to: KeyArray, offset = 0): void {
  Uint8Array.prototype.set.call(to, from as Uint8Array, offset);
}

/** Copies `parts` end to end. */
export function concatenate(parts: KeyArray[], to: KeyArray): void {
  let filled = 0;
  for (const part of parts) {
    copy(part, to, filled);
    filled += part.length;
  }
}

/** A new array of the same type as `model`. A `Buffer` gives a plain `Uint8Array`. */
export function createLike<Keys extends KeyArray>(model: Keys, length: number): Keys {
  const clamped = model[Symbol.toStringTag] === 'Uint8ClampedArray';
  try {
    return (clamped ? new Uint8ClampedArray(length) : createKeys(keyTypeOf(model), length)) as Keys;
  } catch (error) {
    throw nameShortage(error);
  }
}

/** A new Uint32Array. Like {@link createLike}, it reports a lack of memory as a SortError. */
export function createIndices(length: number): Uint32Array<ArrayBuffer> {
  try {
    return new Uint32Array(length);
  } catch (error) {
    throw nameShortage(error);
  }
}

/** Fills `indices` with the numbers from `first` up, and returns it. */
export function countUp<Indices extends Uint32Array>(indices: Indices, first: number): Indices {
  for (let i = 0; i < indices.length; i++) indices[i] = first + i;
  return indices;
}

/** 0, 1, 2, … */
export function identity(length: number): Uint32Array<ArrayBuffer> {
  return countUp(new Uint32Array(length), 0);
}

/** Adds `first` to every index, and returns the array. */
export function addToEach(indices: Uint32Array, first: number): Uint32Array {
  if (first !== 0) for (let i = 0; i < indices.length; i++) indices[i] += first;
  return indices;
}
