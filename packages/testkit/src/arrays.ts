// Key types and bit-level access, written apart from @bitonic/keys so that the reference shares no code with it.

/** The name of a kind of key. */
export type KeyType = 'u8' | 'i8' | 'u16' | 'i16' | 'f16' | 'u32' | 'i32' | 'f32' | 'u64' | 'i64' | 'f64';

/** The typed array of each key type. */
export interface KeysByType {
  u8: Uint8Array<ArrayBuffer>;
  i8: Int8Array<ArrayBuffer>;
  u16: Uint16Array<ArrayBuffer>;
  i16: Int16Array<ArrayBuffer>;
  f16: Float16Array<ArrayBuffer>;
  u32: Uint32Array<ArrayBuffer>;
  i32: Int32Array<ArrayBuffer>;
  f32: Float32Array<ArrayBuffer>;
  u64: BigUint64Array<ArrayBuffer>;
  i64: BigInt64Array<ArrayBuffer>;
  f64: Float64Array<ArrayBuffer>;
}

/** Any typed array. */
export type Keys =
  | Uint8Array
  | Uint8ClampedArray
  | Int8Array
  | Uint16Array
  | Int16Array
  | Float16Array
  | Uint32Array
  | Int32Array
  | Float32Array
  | BigUint64Array
  | BigInt64Array
  | Float64Array;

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

/** The key types that this runtime has a typed array for: all, or all but 'f16'. */
export function keyTypes(): KeyType[] {
  return (Object.keys(ARRAY_NAMES) as KeyType[]).filter((type) => ARRAY_NAMES[type] in globalThis);
}

/** The key type of a typed array from any realm. */
export function typeOf(keys: Keys): KeyType {
  const name = keys[Symbol.toStringTag].replace('Clamped', '');
  return keyTypes().find((type) => ARRAY_NAMES[type] === name) as KeyType;
}

/** The bits in one key. */
export function widthOf(type: KeyType): number {
  return Number(type.slice(1));
}

/** `length` keys of a type: zeros in a new buffer, or a view of `buffer`. */
export function allocate<Type extends KeyType>(
  type: Type,
  length: number,
  buffer: ArrayBufferLike = new ArrayBuffer((length * widthOf(type)) / 8),
  byteOffset = 0,
): KeysByType[Type] {
  return Reflect.construct(Reflect.get(globalThis, ARRAY_NAMES[type]), [buffer, byteOffset, length]);
}

/** Keys of a type from a list. Numbers become bigints where the type needs them. */
export function keysOf<Type extends KeyType>(type: Type, values: readonly (number | bigint)[]): KeysByType[Type] {
  const keys = allocate(type, values.length);
  const convert = type === 'u64' || type === 'i64' ? BigInt : Number;
  for (let i = 0; i < values.length; i++) keys[i] = convert(values[i]);
  return keys;
}

/** The bytes of an array, not copied. */
export function bytesOf(keys: Keys): Uint8Array {
  return new Uint8Array(keys.buffer, keys.byteOffset, keys.byteLength);
}

/** The same memory as unsigned words of at most 32 bits: two a key, low word first, for 64-bit keys. */
export function wordsOf(keys: Keys): Uint8Array | Uint16Array | Uint32Array {
  const wordBytes = Math.min(keys.BYTES_PER_ELEMENT, 4);
  return allocate(`u${8 * wordBytes}` as 'u32', keys.byteLength / wordBytes, keys.buffer, keys.byteOffset);
}

/** The bits of one key. */
export function bitsAt(keys: Keys, index: number): bigint {
  return BigInt(unsigned(keys)[index]);
}

/** Keys with exactly these bits, which is the only way to write a NaN's payload. */
export function keysFromBits<Type extends KeyType>(type: Type, bits: readonly bigint[]): KeysByType[Type] {
  const raw = `u${widthOf(type)}` as KeyType;
  const wrapped = bits.map((value) => BigInt.asUintN(widthOf(type), value));
  return allocate(type, bits.length, keysOf(raw, wrapped).buffer);
}

function unsigned(keys: Keys): Keys {
  return allocate(`u${8 * keys.BYTES_PER_ELEMENT}` as KeyType, keys.length, keys.buffer, keys.byteOffset);
}

/** A copy in a new, unshared buffer. Unlike `slice`, it copies a Node `Buffer` too. */
export function copyOf<Array extends Keys>(keys: Array): Array {
  return allocate(typeOf(keys), keys.length, bytesOf(keys).slice().buffer) as Array;
}

/** The parts joined in a new array, bit for bit. There must be at least one. */
export function concat<Array extends Keys>(parts: readonly Array[]): Array {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const joined = allocate(typeOf(parts[0]), length);
  let at = 0;
  for (const part of parts) {
    bytesOf(joined).set(bytesOf(part), at);
    at += part.byteLength;
  }
  return joined as Array;
}

/** A new array of `keys[indices[i]]`, bit for bit. */
export function gather<Array extends Keys>(keys: Array, indices: ArrayLike<number>): Array {
  const result = allocate(typeOf(keys), indices.length);
  const [from, to] = [wordsOf(keys), wordsOf(result)];
  if (keys.BYTES_PER_ELEMENT < 8) {
    for (let i = 0; i < indices.length; i++) to[i] = from[indices[i]];
  } else {
    for (let i = 0; i < indices.length; i++) {
      to[2 * i] = from[2 * indices[i]];
      to[2 * i + 1] = from[2 * indices[i] + 1];
    }
  }
  return result as Array;
}

/** 0, 1, 2 and so on, `length` of them. */
export function identity(length: number): Uint32Array<ArrayBuffer> {
  const indices = new Uint32Array(length);
  for (let i = 0; i < length; i++) indices[i] = i;
  return indices;
}
