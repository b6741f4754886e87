// Checks of typed-array arguments, shared like those of checks.ts.
import { describe } from './checks.ts';
import { isKeyArray, type KeyArray } from './key-types.ts';

/** Throws a TypeError unless `value` is a typed array whose memory is still there. */
export function checkKeyArray(name: string, value: unknown): asserts value is KeyArray {
  if (!isKeyArray(value)) {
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
