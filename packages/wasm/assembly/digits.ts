// The digit that a pass sorts by: the leading bits of a code's distance from `low`. Codes below `low` or above `high`
// take the first or the last digit, so that a few outliers do not cost the rest their resolution.
import { bitLength, VECTOR } from './vectors';

export const MAX_DIGIT_BITS: u32 = 16;

/** A 32-bit entry for each value of the digit, first a count and later a bucket. A *bin* is an offset into it. */
export const TABLE = memory.data(4 << 16, 16);

/** Passes work on this many codes at a time, one simple loop after another. */
export const BATCH: usize = 256;

/** A 32-bit word for each code of the batch: its bin, and then whatever the pass makes of that. */
export const SLOTS = memory.data(i32(BATCH) * 4, 16);

let low: i64 = 0;
let high: i64 = 0;
let shift: u32 = 0;

/** Chooses a digit of at most `bits` bits, and returns the size of its table in bytes. */
export function chooseDigit<T>(least: T, greatest: T, bits: u32): usize {
  low = i64(least);
  high = i64(greatest);
  shift = max(bitLength<T>(greatest - least), bits) - bits;
  return binOf<T>(greatest) + 4;
}

/** The bin of a code from `low` to `high`. */
export function binOf<T>(code: T): usize {
  return usize((code - <T>low) >>> <T>shift) << 2;
}

/** Digits in the low halves of the lanes, all ones for a code above `greatest`. */
function wideDigits(codes: v128, least: v128, greatest: v128, by: u32): v128 {
  const digits = i64x2.shr_u(i64x2.sub(codes, least), by);
  return v128.or(v128.andnot(digits, i64x2.gt_s(least, codes)), i64x2.gt_s(codes, greatest));
}

/** Fills SLOTS with the bins of up to BATCH codes, rounded up to four. */
export function findBins<T>(codes: usize, length: usize): void {
  const least = v128.splat<T>(<T>low);
  const greatest = v128.splat<T>(<T>high);
  const last = i32x4.splat(i32(binOf<T>(<T>high) >> 2));
  const by = shift;
  for (let slot: usize = 0; slot < length * 4; slot += VECTOR, codes += sizeof<T>() * 4) {
    let digits: v128;
    if (sizeof<T>() === 4) {
      digits = i32x4.shr_u(i32x4.sub(i32x4.max_s(v128.load(codes), least), least), by);
    } else {
      const first = wideDigits(v128.load(codes), least, greatest, by);
      digits = i32x4.shuffle(first, wideDigits(v128.load(codes, 16), least, greatest, by), 0, 2, 4, 6);
    }
    v128.store(slot, i32x4.shl(i32x4.min_u(digits, last), 2), SLOTS);
  }
}
