import { type KeyArray, type KeyType, keyBytes, viewKeys } from '@bitonic/keys';

/** The memory of a typed array, not copied. */
export function bytesOf(keys: ArrayBufferView): Uint8Array {
  return new Uint8Array(keys.buffer, keys.byteOffset, keys.byteLength);
}

/** The same memory as keys of a type. */
export function keysOf(keyType: KeyType, bytes: Uint8Array): KeyArray {
  return viewKeys(keyType, bytes.buffer, bytes.byteOffset, bytes.length / keyBytes(keyType));
}
