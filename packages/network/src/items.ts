import { wrongType } from './checks.ts';
import { requireCopyable } from './limits.ts';

/** An array or a typed array that is rearranged in place. */
export interface Items<T> {
  /** The number of items. */
  readonly length: number;
  /** The item at an index. */
  [index: number]: T;
}

/** A copy of some items. Algorithms permute indices into it, so a failure on the way leaves the items as they were. */
export interface Snapshot<T> {
  /** The items when the copy was taken. */
  readonly items: readonly T[];
  /** Writes item `order[i]` of the copy to index `i` of the original. */
  commit(order: ArrayLike<number>): void;
}

type TypedArray = ArrayBufferView & { readonly length: number; readonly BYTES_PER_ELEMENT: number };

const isTypedArray = (value: unknown): value is TypedArray => ArrayBuffer.isView(value) && 'length' in value;

/** Throws unless `value` is an array or a typed array. */
export function requireItems(name: string, value: unknown): void {
  if (!Array.isArray(value) && !isTypedArray(value)) throw wrongType(name, 'an array or a typed array', value);
}

/** A typed array's elements as integers, because a NaN that passes through a JavaScript number may lose its bits. */
function bitsOf({ buffer, byteOffset, length, BYTES_PER_ELEMENT: bytes }: TypedArray) {
  if (bytes === 8) return new BigUint64Array(buffer, byteOffset, length);
  if (bytes === 4) return new Uint32Array(buffer, byteOffset, length);
  return bytes === 2 ? new Uint16Array(buffer, byteOffset, length) : new Uint8Array(buffer, byteOffset, length);
}

/** Checks that `original` can be rearranged, and copies it. */
export function snapshot<T>(original: Items<T>, name = 'items'): Snapshot<T> {
  requireItems(name, original);
  requireCopyable(name, original.length);
  if (Array.isArray(original) && Object.isFrozen(original) && original.length > 0) {
    throw new TypeError(`${name} is frozen and cannot be rearranged in place; pass a copy.`);
  }
  const items = Array.from(original);
  const bits = isTypedArray(original) ? bitsOf(original) : undefined;
  const source: ArrayLike<unknown> = bits?.slice() ?? items;
  const target: Items<unknown> = bits ?? original;
  return {
    items,
    commit(order) {
      if (original.length !== items.length) {
        throw new RangeError(
          `${name} went from length ${items.length} to ${original.length} during the call; pass a copy.`,
        );
      }
      for (let index = 0; index < items.length; index++) target[index] = source[order[index]];
    },
  };
}

/** The indices 0 to `length - 1`. */
export function identity(length: number): Uint32Array {
  const indices = new Uint32Array(length);
  for (let index = 0; index < length; index++) indices[index] = index;
  return indices;
}
