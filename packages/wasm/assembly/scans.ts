// Single passes over codes.
import { RANGE_SAMPLES } from '../generated/tuning';
import { greater, largest, lesser, VECTOR } from './vectors';

/** The least, or else the greatest, lane of a vector. */
function extremeLane<T>(vector: v128, least: bool): T {
  let other = i64x2.shuffle(vector, vector, 1, 0);
  vector = least ? lesser<T>(vector, other) : greater<T>(vector, other);
  if (sizeof<T>() === 4) {
    other = i32x4.shuffle(vector, vector, 1, 0, 3, 2);
    vector = least ? lesser<T>(vector, other) : greater<T>(vector, other);
  }
  return v128.extract_lane<T>(vector, 0);
}

const BOUNDS = memory.data(16, 8);

/** Finds the least and the greatest of one or more codes, for `lowest` and `highest` to return. */
export function findBounds<T>(start: usize, end: usize): void {
  let low = v128.load_splat<T>(start);
  let high = low;
  let at = start;
  for (; at + VECTOR * 2 <= end; at += VECTOR * 2) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    low = lesser<T>(low, lesser<T>(a, b));
    high = greater<T>(high, greater<T>(a, b));
  }
  for (; at < end; at += sizeof<T>()) {
    low = lesser<T>(low, v128.load_splat<T>(at));
    high = greater<T>(high, v128.load_splat<T>(at));
  }
  store<T>(BOUNDS, extremeLane<T>(low, true));
  store<T>(BOUNDS, extremeLane<T>(high, false), 8);
}

/** Like `findBounds`, for all but a few outliers: the range of a sample, with a margin on both sides. */
export function estimateBounds<T>(start: usize, length: usize): void {
  const spacing = length / RANGE_SAMPLES;
  let low = largest<T>();
  let high = ~low;
  for (let i: usize = 0; i < RANGE_SAMPLES; i++) {
    // The positions are uneven, so that they do not keep step with periodic keys.
    const code = load<T>(start + (i * spacing + ((i * i * 40503) % spacing)) * sizeof<T>());
    low = min<T>(low, code);
    high = max<T>(high, code);
  }
  const margin = ((high - low) >>> 4) + 1;
  store<T>(BOUNDS, low - margin < low ? low - margin : ~largest<T>());
  store<T>(BOUNDS, high + margin > high ? high + margin : largest<T>(), 8);
}

export function lowest<T>(): T {
  return load<T>(BOUNDS);
}

export function highest<T>(): T {
  return load<T>(BOUNDS, 8);
}

/** For each code of a vector, whether it is less than the one before. */
function falls<T>(at: usize, invert: v128): v128 {
  return v128.gt<T>(v128.xor(v128.load(at - sizeof<T>()), invert), v128.xor(v128.load(at), invert));
}

/** The end of the longest prefix of one or more codes that never falls or, if `falling`, never rises. */
export function runEnd<T>(start: usize, end: usize, falling: bool): usize {
  // Inverting every bit reverses the order.
  const invert = v128.splat<T>(falling ? -1 : 0);
  let at = start + sizeof<T>();
  for (; at + VECTOR * 4 <= end; at += VECTOR * 4) {
    const first = v128.or(falls<T>(at, invert), falls<T>(at + 16, invert));
    if (v128.any_true(v128.or(first, v128.or(falls<T>(at + 32, invert), falls<T>(at + 48, invert))))) break;
  }
  for (; at < end; at += sizeof<T>()) {
    const before = load<T>(at - sizeof<T>());
    if (falling ? before < load<T>(at) : before > load<T>(at)) break;
  }
  return at;
}

function reverseLanes<T>(vector: v128): v128 {
  return sizeof<T>() === 4 ? i32x4.shuffle(vector, vector, 3, 2, 1, 0) : i64x2.shuffle(vector, vector, 1, 0);
}

/** `to` may be `from`. */
export function reverse<T>(from: usize, to: usize, bytes: usize): void {
  let low: usize = 0;
  let high = bytes;
  for (; low + VECTOR <= high; low += VECTOR) {
    high -= VECTOR;
    const first = v128.load(from + low);
    v128.store(to + low, reverseLanes<T>(v128.load(from + high)));
    v128.store(to + high, reverseLanes<T>(first));
  }
  for (; low < high; low += sizeof<T>()) {
    high -= sizeof<T>();
    const first = load<T>(from + low);
    store<T>(to + low, load<T>(from + high));
    store<T>(to + high, first);
  }
}
