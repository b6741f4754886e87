// Turns keys into codes and back, by the encodings of @bitonic/keys. Codes here are signed, since WebAssembly compares
// 64-bit lanes only so. *Narrow* keys, those of 8 or 16 bits, widen to 32-bit codes.
import { copy, lesser, VECTOR } from './vectors';

/** A format is the address of five 64-bit words, which src/simd/formats.ts writes. */
export const FORMATS = memory.data(24 * 40, 8);

export function keyBytes(format: usize): usize {
  return load<usize>(format);
}

/** Whether codes are `i64`, not `i32`. */
export function isWide(format: usize): bool {
  return keyBytes(format) === 8;
}

export function negativeMask<T>(format: usize): T {
  return load<T>(format, 8);
}

export function flipMask<T>(format: usize): T {
  return load<T>(format, 16);
}

export function offset<T>(format: usize): T {
  return load<T>(format, 24);
}

export function tieCode<T>(format: usize): T {
  return load<T>(format, 32);
}

function fold<T>(bits: v128, mask: v128): v128 {
  const negative = sizeof<T>() === 4 ? i32x4.shr_s(bits, 31) : i64x2.gt_s(i64x2.splat(0), bits);
  return v128.xor(bits, v128.and(negative, mask));
}

function encoded<T>(bits: v128, mask: v128, flip: v128, nans: v128): v128 {
  return v128.sub<T>(v128.xor(fold<T>(bits, mask), flip), nans);
}

function decoded<T>(codes: v128, mask: v128, flip: v128, nans: v128): v128 {
  return fold<T>(v128.xor(v128.add<T>(codes, nans), flip), mask);
}

/** `N` is `i8` or `i16`. */
function foldNarrow<N>(bits: i32, format: usize): i32 {
  return bits ^ ((i32(<N>bits) >> 31) & negativeMask<i32>(format));
}

/** The bits of the narrow key that `code` stands for. */
export function decodeNarrow<N>(code: i32, format: usize): N {
  return <N>foldNarrow<N>((code + offset<i32>(format)) ^ flipMask<i32>(format), format);
}

function widen<N>(keys: usize, codes: usize, count: usize, format: usize): void {
  const flip = flipMask<i32>(format);
  const nans = offset<i32>(format);
  // Backwards, since each code may cover later keys.
  for (let i = count; i-- > 0; ) {
    const code = (foldNarrow<N>(load<N>(keys + i * sizeof<N>()), format) ^ flip) - nans;
    store<i32>(codes + i * 4, i32(<N>code));
  }
}

function decodeAllNarrow<N>(codes: usize, count: usize, format: usize): void {
  for (let i: usize = 0; i < count; i++) {
    store<N>(codes + i * sizeof<N>(), decodeNarrow<N>(load<i32>(codes + i * 4), format));
  }
}

function isIdentity<T>(format: usize): bool {
  return (negativeMask<T>(format) | flipMask<T>(format)) === 0;
}

// The functions below work on whole vectors: up to 15 bytes past the end change too.

/** `codes` is `keys`, or apart from them. */
export function encodeInto<T>(keys: usize, codes: usize, count: usize, format: usize): void {
  if (sizeof<T>() === 4 && keyBytes(format) === 1) widen<i8>(keys, codes, count, format);
  else if (sizeof<T>() === 4 && keyBytes(format) === 2) widen<i16>(keys, codes, count, format);
  else if (isIdentity<T>(format)) copy<T>(keys, codes, count * sizeof<T>());
  else {
    const mask = v128.splat<T>(negativeMask<T>(format));
    const flip = v128.splat<T>(flipMask<T>(format));
    const nans = v128.splat<T>(offset<T>(format));
    const end = keys + count * sizeof<T>();
    for (; keys + VECTOR * 4 <= end; keys += VECTOR * 4, codes += VECTOR * 4) {
      v128.store(codes, encoded<T>(v128.load(keys), mask, flip, nans));
      v128.store(codes, encoded<T>(v128.load(keys, 16), mask, flip, nans), 16);
      v128.store(codes, encoded<T>(v128.load(keys, 32), mask, flip, nans), 32);
      v128.store(codes, encoded<T>(v128.load(keys, 48), mask, flip, nans), 48);
    }
    for (; keys < end; keys += VECTOR, codes += VECTOR)
      v128.store(codes, encoded<T>(v128.load(keys), mask, flip, nans));
  }
}

export function encode<T>(keys: usize, count: usize, format: usize): void {
  encodeInto<T>(keys, keys, count, format);
}

export function decode<T>(codes: usize, count: usize, format: usize): void {
  if (sizeof<T>() === 4 && keyBytes(format) === 1) decodeAllNarrow<i8>(codes, count, format);
  else if (sizeof<T>() === 4 && keyBytes(format) === 2) decodeAllNarrow<i16>(codes, count, format);
  else if (!isIdentity<T>(format)) {
    const mask = v128.splat<T>(negativeMask<T>(format));
    const flip = v128.splat<T>(flipMask<T>(format));
    const nans = v128.splat<T>(offset<T>(format));
    const end = codes + count * sizeof<T>();
    let at = codes;
    for (; at + VECTOR * 4 <= end; at += VECTOR * 4) {
      v128.store(at, decoded<T>(v128.load(at), mask, flip, nans));
      v128.store(at, decoded<T>(v128.load(at, 16), mask, flip, nans), 16);
      v128.store(at, decoded<T>(v128.load(at, 32), mask, flip, nans), 32);
      v128.store(at, decoded<T>(v128.load(at, 48), mask, flip, nans), 48);
    }
    for (; at < end; at += VECTOR) v128.store(at, decoded<T>(v128.load(at), mask, flip, nans));
  }
}

/** Gives all NaNs one code. */
export function tieNaNs<T>(codes: usize, count: usize, format: usize): void {
  if (offset<T>(format) === 0) return;
  const ceiling = v128.splat<T>(tieCode<T>(format));
  for (let at = codes, end = codes + count * sizeof<T>(); at < end; at += VECTOR) {
    v128.store(at, lesser<T>(v128.load(at), ceiling));
  }
}

export function encodeTied<T>(keys: usize, count: usize, format: usize): void {
  encode<T>(keys, count, format);
  tieNaNs<T>(keys, count, format);
}

export function encodeFor<T>(keys: usize, length: usize, format: usize, stable: bool): void {
  if (stable) encodeTied<T>(keys, length, format);
  else encode<T>(keys, length, format);
}
