// Checks of typed-array arguments, shared like those of checks.ts.
import { describe } from './checks.ts';
import { isKeyArray, type KeyArray, keyTypeOf } from './key-types.ts';

/** Throws a TypeError unless `value` is a typed array whose memory is still there. */
export function checkKeyArray(name: string, value: unknown): asserts value is KeyArray {
  if (!isKeyArray(value)) {
    refuseHalfPolyfill(name, value);
    throw new TypeError(`${name} must be a typed array, such as a Float32Array; got ${describe(value)}.`);
  }
  if (value.length > 0) return;
  try {
    // A view of lost memory looks empty; only its methods tell.
    Uint8Array.prototype.at.call(value, 0);
  } catch {
    throw new TypeError(`${name} views a buffer that is detached or has shrunk; pass a view of live memory.`);
  }
}

/** Throws a TypeError with a remedy if `value`, which is not a typed array, calls itself a Float16Array. */
export function refuseHalfPolyfill(name: string, value: unknown): void {
  if (describe(value) !== 'a Float16Array') return;
  throw new TypeError(
    `${name} is a polyfill of Float16Array. Pass its bits, new Uint16Array(x.buffer, x.byteOffset, x.length), ` +
      "and give sort, argsort or topK the option { keyType: 'f16' }.",
  );
}

/** Throws unless `out` is a Uint32Array of `length` elements that shares no memory with `keys`. */
export function checkOut(out: unknown, length: number, keys?: KeyArray): asserts out is Uint32Array {
  if (!isKeyArray(out) || keyTypeOf(out) !== 'u32') {
    throw new TypeError(`out must be a Uint32Array, such as new Uint32Array(${length}); got ${describe(out)}.`);
  }
  checkKeyArray('out', out);
  if (out.length !== length) {
    throw new RangeError(`out must have length ${length}; got ${out.length}. Of a longer array, pass a subarray.`);
  }
  if (keys && overlap(keys, out)) throw new RangeError('keys and out overlap in memory; give out memory of its own.');
}

/** Whether two typed arrays share any byte. */
export function overlap(a: KeyArray, b: KeyArray): boolean {
  const start = Math.max(a.byteOffset, b.byteOffset);
  return a.buffer === b.buffer && start < Math.min(a.byteOffset + a.byteLength, b.byteOffset + b.byteLength);
}

/** Throws a RangeError unless `offsets` are whole numbers that never fall and stay within `length` keys. */
export function checkOffsets(offsets: ArrayLike<number>, length: number): void {
  let previous = 0;
  for (let i = 0; i < offsets.length; i++) {
    const offset = offsets[i];
    if (!Number.isInteger(offset) || offset < previous || offset > length) {
      throw new RangeError(
        `offsets[${i}] must be a whole number from ${previous} to ${length}, as offsets never fall and stay within ` +
          `the keys; got ${describe(offset)}.`,
      );
    }
    previous = offset;
  }
}
