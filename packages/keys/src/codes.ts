// The encodings of encoding.ts, applied to whole arrays in plain JavaScript.
import { describe } from './checks.ts';
import { type HalfType, type KeyEncoding, keyEncoding } from './encoding.ts';
import { createKeys, type KeyArray, type KeyType, keyBytes, keyTypeOf, viewKeys } from './key-types.ts';
import type { OrderOptions } from './order.ts';

/** Codes: unsigned integers as wide as the keys that they stand for. */
export type CodeArray = Uint8Array | Uint16Array | Uint32Array | BigUint64Array;

/** How {@link encodeKeys} encodes. */
export interface EncodeOptions extends OrderOptions {
  /** Gives all NaNs one code, as a stable sort needs. Decoding then loses their payloads. Default `false`. */
  readonly tieNaNs?: boolean | undefined;
}

/** Codes of up to 32 bits, which JavaScript reads as numbers. The others it reads as bigints. */
type NumberCodes = Exclude<CodeArray, BigUint64Array>;

/** Views the same memory as unsigned integers of the same width. Copying through this view keeps NaN payloads. */
export function keyBits(keys: KeyArray): CodeArray {
  return viewKeys(`u${8 * keys.BYTES_PER_ELEMENT}` as KeyType, keys.buffer, keys.byteOffset, keys.length) as CodeArray;
}

/** The codes of `keys`, in a new array. Sorting the codes in ascending order sorts the keys. */
export function encodeKeys(keys: KeyArray, options: EncodeOptions = {}): CodeArray {
  return encodeAs(keyTypeOf(keys), keys, options);
}

/** Like {@link encodeKeys}, for an array that holds the bits of `keyType` keys, whatever its own type. */
export function encodeAs(keyType: KeyType | HalfType, keys: KeyArray, options: EncodeOptions): CodeArray {
  const encoding = keyEncoding(keyType, options.descending);
  const ceiling = options.tieNaNs ? encoding.tieCode : (1n << BigInt(encoding.bits)) - 1n;
  const codes = keyBits(keys).slice();
  if (codes instanceof BigUint64Array) encodeBigInts(codes, encoding, ceiling);
  else encodeNumbers(codes, encoding, Number(ceiling));
  return codes;
}

/**
 * The keys that `codes` stand for, in a new array: the inverse of {@link encodeKeys}.
 * @throws TypeError if the codes are not as wide as the key type.
 */
export function decodeKeys(codes: CodeArray, keyType: KeyType, options: OrderOptions = {}): KeyArray {
  if (keyTypeOf(codes) !== `u${8 * keyBytes(keyType)}`) {
    throw new TypeError(`codes must be unsigned integers as wide as '${keyType}'; got ${describe(codes)}.`);
  }
  const encoding = keyEncoding(keyType, options.descending);
  const keys = createKeys(keyType, codes.length);
  const bits = keyBits(keys);
  if (bits instanceof BigUint64Array) decodeBigInts(codes as BigUint64Array, bits, encoding);
  else decodeNumbers(codes as NumberCodes, bits, encoding);
  return keys;
}

function numberConstants({ bits, negativeMask, flipMask, offset }: KeyEncoding): number[] {
  return [32 - bits, ...[negativeMask, flipMask, offset].map((value) => Number(value) | 0)];
}

function encodeNumbers(codes: NumberCodes, encoding: KeyEncoding, ceiling: number): void {
  const [unused, negativeMask, flipMask, offset] = numberConstants(encoding);
  for (let i = 0; i < codes.length; i++) {
    const folded = codes[i] ^ (((codes[i] << unused) >> 31) & negativeMask);
    codes[i] = (folded ^ flipMask) - offset;
    if (codes[i] > ceiling) codes[i] = ceiling;
  }
}

function decodeNumbers(codes: NumberCodes, bits: NumberCodes, encoding: KeyEncoding): void {
  const [unused, negativeMask, flipMask, offset] = numberConstants(encoding);
  for (let i = 0; i < codes.length; i++) {
    const folded = (codes[i] + offset) ^ flipMask;
    bits[i] = folded ^ (((folded << unused) >> 31) & negativeMask);
  }
}

// `asIntN` and `asUintN` let engines keep these BigInts in registers.
function foldBigInt(bits: bigint, negativeMask: bigint): bigint {
  return BigInt.asIntN(64, bits) < 0n ? BigInt.asUintN(64, bits ^ negativeMask) : bits;
}

function encodeBigInts(codes: BigUint64Array, { negativeMask, flipMask, offset }: KeyEncoding, ceiling: bigint): void {
  for (let i = 0; i < codes.length; i++) {
    const code = BigInt.asUintN(64, (foldBigInt(codes[i], negativeMask) ^ flipMask) - offset);
    codes[i] = code > ceiling ? ceiling : code;
  }
}

function decodeBigInts(codes: BigUint64Array, bits: BigUint64Array, encoding: KeyEncoding): void {
  const { negativeMask, flipMask, offset } = encoding;
  for (let i = 0; i < codes.length; i++) {
    bits[i] = foldBigInt(BigInt.asUintN(64, (codes[i] + offset) ^ flipMask), negativeMask);
  }
}
