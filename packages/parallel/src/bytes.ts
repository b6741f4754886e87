import { type KeyArray, type KeyType, keyBytes, viewKeys } from '@bitonic/keys';

/** The memory of a typed array, not copied. */
export function bytesOf(keys: ArrayBufferView): Uint8Array {
  return new Uint8Array(keys.buffer, keys.byteOffset, keys.byteLength);
}

/** The same memory as keys of a type. */
export function keysOf(keyType: KeyType, bytes: Uint8Array): KeyArray {
  return viewKeys(keyType, bytes.buffer, bytes.byteOffset, bytes.length / keyBytes(keyType));
}

/** Fits the first-level cache. */
const BOUNCE_BYTES = 2 ** 14;
const WORD_BYTES = 8;
let bounce: Uint8Array | undefined;

/**
 * Copies between arrays of one type that do not overlap, and that may be shared. V8 copies shared memory a byte at a
 * time unless both ends sit alike within a word, so other copies go through a private buffer and are shifted there.
 */
export function copyShared(from: KeyArray, to: KeyArray, at = 0): void {
  const [source, target] = [bytesOf(from), bytesOf(to).subarray(at * to.BYTES_PER_ELEMENT)];
  const [sourceSkew, targetSkew] = [source.byteOffset % WORD_BYTES, target.byteOffset % WORD_BYTES];
  if (sourceSkew === targetSkew || (from.buffer instanceof ArrayBuffer && to.buffer instanceof ArrayBuffer)) {
    target.set(source);
    return;
  }
  bounce ??= new Uint8Array(BOUNCE_BYTES + WORD_BYTES);
  for (let start = 0; start < source.length; start += BOUNCE_BYTES) {
    const part = source.subarray(start, start + BOUNCE_BYTES);
    bounce.set(part, sourceSkew);
    bounce.copyWithin(targetSkew, sourceSkew, sourceSkew + part.length);
    target.set(bounce.subarray(targetSkew, targetSkew + part.length), start);
  }
}
