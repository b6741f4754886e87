// Reduces a row of 16-bit keys to a few candidates for its first k, eight keys at a time.
//
// The row is cut into tiles of `height` vectors, and each lane of a tile is a column with a minimum. At least k keys
// are no greater than the k-th least of those minima, and only tiles with such a minimum need a second look.
import { decodeNarrow, flipMask, negativeMask, offset, tieCode } from './formats';
import { VECTOR } from './vectors';

/** Encodes whole tiles in place, with NaNs tied, and writes a vector of minima for each. Returns the end of those. */
function encodeTiles(format: usize, at: usize, end: usize, tileBytes: usize, minima: usize): usize {
  const mask = i16x8.splat(negativeMask<i16>(format));
  const flip = i16x8.splat(flipMask<i16>(format));
  const nans = i16x8.splat(offset<i16>(format));
  const tie = i16x8.splat(tieCode<i16>(format));
  for (; at < end; minima += VECTOR) {
    let least = tie;
    for (const stop = at + tileBytes; at < stop; at += VECTOR) {
      const bits = v128.load(at);
      const folded = v128.xor(bits, v128.and(i16x8.shr_s(bits, 15), mask));
      const codes = i16x8.min_s(i16x8.sub(v128.xor(folded, flip), nans), tie);
      v128.store(at, codes);
      least = i16x8.min_s(least, codes);
    }
    v128.store(minima, least);
  }
  return minima;
}

/** A bit for each code of the vector at `at` that is no greater than `limit`. */
function lanesUpTo(at: usize, limit: i32): i32 {
  return i16x8.bitmask(i16x8.le_s(v128.load(at), i16x8.splat(i16(limit))));
}

/** The k-th least of k or more codes, by a binary search over its value. */
function kthLeast(codes: usize, end: usize, k: i32): i32 {
  let low = i32(i16.MIN_VALUE);
  for (let step = 1 << 15; step > 0; step >>= 1) {
    let count = 0;
    for (let at = codes; at < end; at += VECTOR) count += popcnt(lanesUpTo(at, low + step - 1));
    if (count < k) low += step;
  }
  return low;
}

/**
 * Writes candidates to `to` as 64-bit words, each a code above its index, and returns their count: from `k` to
 * `k * (height + 1)`. Sorted, they start with the row's first `k`. The keys are padded to whole tiles, and lost.
 */
export function findCandidates(
  format: usize,
  keys: usize,
  length: usize,
  height: usize,
  k: i32,
  minima: usize,
  to: usize,
): usize {
  const tileBytes = height * VECTOR;
  let end = keys + length * 2;
  // Padding has the last code and the last indices, so every real key precedes it.
  for (; (end - keys) % tileBytes !== 0; end += 2) store<i16>(end, decodeNarrow<i16>(i16.MAX_VALUE, format));
  const limit = kthLeast(minima, encodeTiles(format, keys, end, tileBytes, minima), k);

  let count: usize = 0;
  let ties = 0;
  // Of the keys that equal the limit, only the earliest k can be among the first. The scan then looks below it.
  let reach = limit;
  for (let tile = keys; tile < end; tile += tileBytes, minima += VECTOR) {
    if (lanesUpTo(minima, reach) === 0) continue;
    for (let vector = tile; vector < tile + tileBytes; vector += VECTOR) {
      for (let lanes = lanesUpTo(vector, reach); lanes !== 0; lanes &= lanes - 1) {
        const at = vector + 2 * ctz(lanes);
        const code = i32(load<i16>(at));
        if (code > reach) continue;
        store<i64>(to + 8 * count++, (i64(code) << 32) | i64((at - keys) / 2));
        if (code === limit && ++ties === k) reach--;
        if (reach < i16.MIN_VALUE) return count;
      }
    }
  }
  return count;
}
