import { describe } from './checks.ts';

/** The name of a kind of key: unsigned, signed or floating point, and its bits. */
export type KeyType = 'u8' | 'i8' | 'u16' | 'i16' | 'f16' | 'u32' | 'i32' | 'f32' | 'u64' | 'i64' | 'f64';

/** `Float16Array` where the TypeScript libraries in use declare it, and nothing where they do not. */
export type HalfFloatArray = typeof globalThis extends { Float16Array: { prototype: infer Instance } }
  ? Instance
  : never;

/** Any typed array. */
export type KeyArray =
  | Uint8Array
  | Uint8ClampedArray
  | Int8Array
  | Uint16Array
  | Int16Array
  | HalfFloatArray
  | Uint32Array
  | Int32Array
  | Float32Array
  | BigUint64Array
  | BigInt64Array
  | Float64Array;

/** The bytes that one key takes. */
export type KeyBytes = 1 | 2 | 4 | 8;

const ARRAY_NAMES: Record<KeyType, string> = {
  u8: 'Uint8Array',
  i8: 'Int8Array',
  u16: 'Uint16Array',
  i16: 'Int16Array',
  f16: 'Float16Array',
  u32: 'Uint32Array',
  i32: 'Int32Array',
  f32: 'Float32Array',
  u64: 'BigUint64Array',
  i64: 'BigInt64Array',
  f64: 'Float64Array',
};

/** Every key type, fewest bits first. */
export const KEY_TYPES: readonly KeyType[] = /* @__PURE__ */ Object.freeze(
  /* @__PURE__ */ Object.keys(ARRAY_NAMES) as KeyType[],
);

function findTagGetter(): (this: unknown) => string | undefined {
  const getter = Object.getOwnPropertyDescriptor(Object.getPrototypeOf(Uint8Array.prototype), Symbol.toStringTag)?.get;
  return getter as (this: unknown) => string | undefined;
}

/** Names the kind of a typed array from any realm or subclass, and gives `undefined` for any other value. */
const tagGetter = /* @__PURE__ */ findTagGetter();

/** Whether a value is a typed array, from this realm or any other. Node's `Buffer` is one; `DataView` is not. */
export function isKeyArray(value: unknown): value is KeyArray {
  return tagGetter.call(value) !== undefined;
}

/**
 * The key type of a typed array.
 * @throws TypeError if `keys` is not a typed array.
 */
export function keyTypeOf(keys: KeyArray): KeyType {
  switch (tagGetter.call(keys)) {
    case 'Float32Array':
      return 'f32';
    case 'Float64Array':
      return 'f64';
    case 'Int32Array':
      return 'i32';
    case 'Uint32Array':
      return 'u32';
    case 'BigInt64Array':
      return 'i64';
    case 'BigUint64Array':
      return 'u64';
    case 'Int16Array':
      return 'i16';
    case 'Uint16Array':
      return 'u16';
    case 'Float16Array':
      return 'f16';
    case 'Int8Array':
      return 'i8';
    case 'Uint8Array':
    case 'Uint8ClampedArray':
      return 'u8';
    default:
      throw new TypeError(`keys must be a typed array, such as a Float32Array; got ${describe(keys)}.`);
  }
}

/**
 * The bytes that one key of a type takes.
 * @throws TypeError if `keyType` is not one of {@link KEY_TYPES}.
 */
export function keyBytes(keyType: KeyType): KeyBytes {
  if (!Object.hasOwn(ARRAY_NAMES, keyType)) {
    throw new TypeError(`keyType must be one of ${KEY_TYPES.join(', ')}; got ${describe(keyType)}.`);
  }
  return (Number(keyType.slice(1)) / 8) as KeyBytes;
}

/**
 * Views memory as keys of a type, without copying.
 * @param length In keys.
 * @throws TypeError for 'f16' in a runtime that has no `Float16Array`.
 */
export function viewKeys(keyType: KeyType, buffer: ArrayBufferLike, byteOffset: number, length: number): KeyArray {
  type Maker = new (buffer: ArrayBufferLike, byteOffset: number, length: number) => KeyArray;
  const Keys = (globalThis as unknown as Record<string, Maker | undefined>)[ARRAY_NAMES[keyType]];
  if (!Keys) throw new TypeError(`This runtime has no typed array for the keyType ${describe(keyType)}.`);
  return new Keys(buffer, byteOffset, length);
}

/** A new array of zeros of a key type. */
export function createKeys(keyType: KeyType, length: number): KeyArray {
  return viewKeys(keyType, new ArrayBuffer(length * keyBytes(keyType)), 0, length);
}
