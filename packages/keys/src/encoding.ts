import { type KeyType, keyBytes } from './key-types.ts';

/**
 * A one-to-one map from the bits of a key to a *code*: an unsigned integer of the same width whose plain order is the
 * order of the keys. With wrapping arithmetic:
 *
 * ```text
 * fold(x) = top bit of x is set ? x ^ negativeMask : x
 * code    = (fold(bits) ^ flipMask) - offset
 * bits    = fold((code + offset) ^ flipMask)
 * ```
 *
 * Each NaN has a code of its own, after every number, so a sort of codes keeps NaN payloads and puts them in the same
 * order on every back end. A sort that returns indices or moves values compares `min(code, tieCode)`, so NaNs tie.
 */
export interface KeyEncoding {
  /** The width of keys and codes. */
  readonly bits: number;
  /** Reverses the magnitudes of negative floats. Zero for integers. */
  readonly negativeMask: bigint;
  /** Puts negative keys before positive ones, and reverses everything for a descending order. */
  readonly flipMask: bigint;
  /** The count of NaNs of one sign: subtracting it wraps those that would come first round to the end. */
  readonly offset: bigint;
  /** Codes from here up tie: the first NaN's code for floats, the largest code for integers. */
  readonly tieCode: bigint;
}

/** A 16-bit float format: IEEE 754 half precision, or bfloat16, which is the upper half of a 32-bit float. */
export type HalfType = 'f16' | 'bf16';

const FRACTION_BITS: Partial<Record<KeyType | HalfType, bigint>> = { bf16: 7n, f16: 10n, f32: 23n, f64: 52n };

/** The constants that encode one key type in one direction, for kernels and shaders to apply. */
export function keyEncoding(keyType: KeyType | HalfType, descending = false): KeyEncoding {
  const bits = keyType === 'bf16' ? 16 : 8 * keyBytes(keyType);
  const sign = 1n << BigInt(bits - 1);
  const ones = 2n * sign - 1n;
  const fractionBits = FRACTION_BITS[keyType];
  const offset = fractionBits === undefined ? 0n : (1n << fractionBits) - 1n;
  return {
    bits,
    negativeMask: fractionBits === undefined ? 0n : sign - 1n,
    flipMask: (keyType.startsWith('u') ? 0n : sign) ^ (descending ? ones : 0n),
    offset,
    tieCode: fractionBits === undefined ? ones : ones + 1n - 2n * offset,
  };
}
