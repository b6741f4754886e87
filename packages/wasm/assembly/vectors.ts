// Small operations, written once for 32-bit and 64-bit codes. `T` is `i32` or `i64` throughout these files.

export const VECTOR: usize = 16;

export function largest<T>(): T {
  return <T>(sizeof<T>() === 4 ? i32.MAX_VALUE : i64.MAX_VALUE);
}

export function lesser<T>(a: v128, b: v128): v128 {
  if (sizeof<T>() === 4) return i32x4.min_s(a, b);
  return v128.bitselect(b, a, i64x2.gt_s(a, b));
}

export function greater<T>(a: v128, b: v128): v128 {
  if (sizeof<T>() === 4) return i32x4.max_s(a, b);
  return v128.bitselect(a, b, i64x2.gt_s(a, b));
}

/** The bits needed to write `value`, taken as unsigned. */
export function bitLength<T>(value: T): u32 {
  return u32(sizeof<T>() * 8) - u32(clz<T>(value));
}

/** Copies whole codes between ranges that are apart. `memory.copy` leaves the module, which short ranges feel. */
export function copy<T>(from: usize, to: usize, bytes: usize): void {
  if (from === to) return;
  if (bytes < VECTOR) {
    for (let at: usize = 0; at < bytes; at += sizeof<T>()) store<T>(to + at, load<T>(from + at));
  } else if (bytes < 1024) {
    const last = bytes - VECTOR;
    for (let at: usize = 0; at < last; at += VECTOR) v128.store(to + at, v128.load(from + at));
    v128.store(to + last, v128.load(from + last));
  } else {
    memory.copy(to, from, bytes);
  }
}

/** Adds `step` to the counter or cursor at `word`, and returns what it held. */
export function advance(word: usize, step: usize): usize {
  const before = load<usize>(word);
  store<usize>(word, before + step);
  return before;
}
