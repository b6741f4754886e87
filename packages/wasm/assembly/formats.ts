// Turns keys into codes and back, by the encodings of @bitonic/keys. Codes here are signed, since WebAssembly compares
// 64-bit lanes only so. 8-bit and 16-bit keys widen to 32-bit codes.
import { lesser, VECTOR } from './vectors';

/** A format is the address of five 64-bit words, which src/simd/formats.ts writes. */
export const FORMATS = memory.data(22 * 40, 8);

export function keyBytes(format: usize): usize {
  return load<usize>(format);
}

/** Whether codes are `i64`, not `i32`. */
export function isWide(format: usize): bool {
  return keyBytes(format) === 8;
}

function negativeMask<T>(format: usize): T {
  return load<T>(format, 8);
}

function flipMask<T>(format: usize): T {
  return load<T>(format, 16);
}

function offset<T>(format: usize): T {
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

function foldOne<T>(bits: T, format: usize): T {
  return bits ^ ((bits >> <T>(sizeof<T>() * 8 - 1)) & negativeMask<T>(format));
}

/** The code of one 32-bit or 64-bit key. */
export function encodeOne<T>(bits: T, format: usize): T {
  return (foldOne<T>(bits, format) ^ flipMask<T>(format)) - offset<T>(format);
}

export function decodeOne<T>(code: T, format: usize): T {
  return foldOne<T>((code + offset<T>(format)) ^ flipMask<T>(format), format);
}

/** `N` is `i8` or `i16`. */
function foldNarrow<N>(bits: i32, format: usize): i32 {
  return bits ^ ((i32(<N>bits) >> 31) & negativeMask<i32>(format));
}

/** The bits of the narrow key that `code` stands for. */
export function decodeNarrow<N>(code: i32, format: usize): N {
  return <N>foldNarrow<N>((code + offset<i32>(format)) ^ flipMask<i32>(format), format);
}

function widen<N>(keys: usize, count: usize, format: usize): void {
  const flip = flipMask<i32>(format);
  const nans = offset<i32>(format);
  // Backwards, since each code covers later keys.
  for (let i = count; i-- > 0; ) {
    const code = (foldNarrow<N>(load<N>(keys + i * sizeof<N>()), format) ^ flip) - nans;
    store<i32>(keys + i * 4, i32(<N>code));
  }
}

function narrow<N>(codes: usize, count: usize, format: usize): void {
  for (let i: usize = 0; i < count; i++) {
    store<N>(codes + i * sizeof<N>(), decodeNarrow<N>(load<i32>(codes + i * 4), format));
  }
}

function isIdentity<T>(format: usize): bool {
  return (negativeMask<T>(format) | flipMask<T>(format)) === 0;
}

// The three functions below work in place, on whole vectors: up to 15 bytes past the end change too.

export function encode<T>(keys: usize, count: usize, format: usize): void {
  if (keyBytes(format) === 1) widen<i8>(keys, count, format);
  else if (keyBytes(format) === 2) widen<i16>(keys, count, format);
  else if (!isIdentity<T>(format)) {
    const mask = v128.splat<T>(negativeMask<T>(format));
    const flip = v128.splat<T>(flipMask<T>(format));
    const nans = v128.splat<T>(offset<T>(format));
    const end = keys + count * sizeof<T>();
    let at = keys;
    for (; at + VECTOR * 4 <= end; at += VECTOR * 4) {
      v128.store(at, encoded<T>(v128.load(at), mask, flip, nans));
      v128.store(at, encoded<T>(v128.load(at, 16), mask, flip, nans), 16);
      v128.store(at, encoded<T>(v128.load(at, 32), mask, flip, nans), 32);
      v128.store(at, encoded<T>(v128.load(at, 48), mask, flip, nans), 48);
    }
    for (; at < end; at += VECTOR) v128.store(at, encoded<T>(v128.load(at), mask, flip, nans));
  }
}

export function decode<T>(codes: usize, count: usize, format: usize): void {
  if (keyBytes(format) === 1) narrow<i8>(codes, count, format);
  else if (keyBytes(format) === 2) narrow<i16>(codes, count, format);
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

/** Encodes so that all NaNs get one code. */
export function encodeTied<T>(keys: usize, count: usize, format: usize): void {
  encode<T>(keys, count, format);
  if (offset<T>(format) === 0) return;
  const ceiling = v128.splat<T>(tieCode<T>(format));
  for (let at = keys, end = keys + count * sizeof<T>(); at < end; at += VECTOR) {
    v128.store(at, lesser<T>(v128.load(at), ceiling));
  }
}

export function encodeFor<T>(keys: usize, length: usize, format: usize, stable: bool): void {
  if (stable) encodeTied<T>(keys, length, format);
  else encode<T>(keys, length, format);
}
