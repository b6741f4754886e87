/**
 * Key types, the one order that every back end keeps, and integer encodings that preserve it.
 * @packageDocumentation
 */
export { type CodeArray, decodeKeys, type EncodeOptions, encodeKeys, keyBits } from './codes.ts';
export { type HalfType, type KeyEncoding, keyEncoding } from './encoding.ts';
export {
  createKeys,
  type HalfFloatArray,
  isKeyArray,
  KEY_TYPES,
  type KeyArray,
  type KeyBytes,
  type KeyType,
  keyBytes,
  keyTypeOf,
  viewKeys,
} from './key-types.ts';
export { compareKeys, type OrderOptions } from './order.ts';
export { SortError, type SortErrorCode } from './sort-error.ts';
