// Groups codes by the buckets of splitters.ts, in their order, for a caller that sorts the buckets on several threads.
import { BATCH, SLOTS } from './digits';
import { findBuckets } from './splitters';
import { advance } from './vectors';

// Labels are read four to a word, so that the loads of a round need not wait to learn where its stores go.

/** Narrows SLOTS to bytes. It writes up to 15 too many. */
function labelBatch(labels: usize, length: usize): void {
  for (let i: usize = 0; i < length; i += 16) {
    const low = i16x8.narrow_i32x4_u(v128.load(i * 4, SLOTS), v128.load(i * 4, SLOTS + 16));
    const high = i16x8.narrow_i32x4_u(v128.load(i * 4, SLOTS + 32), v128.load(i * 4, SLOTS + 48));
    v128.store(labels + i, i8x16.narrow_i16x8_u(low, high));
  }
}

/** Counts one more in the bucket that the low byte of `label` names, and returns what its entry held. */
function nextPlace(label: u32, bounds: usize): usize {
  return advance(bounds + 4 + (label & 255) * 4, 1);
}

function countLabels(labels: usize, length: usize, bounds: usize): void {
  let i: usize = 0;
  for (; i + 8 <= length; i += 8) {
    const first = load<u32>(labels + i);
    const second = load<u32>(labels + i, 4);
    nextPlace(first, bounds);
    nextPlace(first >> 8, bounds);
    nextPlace(first >> 16, bounds);
    nextPlace(first >> 24, bounds);
    nextPlace(second, bounds);
    nextPlace(second >> 8, bounds);
    nextPlace(second >> 16, bounds);
    nextPlace(second >> 24, bounds);
  }
  for (; i < length; i++) nextPlace(load<u8>(labels + i), bounds);
}

/**
 * Writes the bucket of each code to `labels`, a byte each, and the start of each bucket to `bounds`, one word late.
 * The moves below turn those starts into ends, and so into the bounds of all buckets.
 */
export function label<T>(codes: usize, length: usize, labels: usize, bounds: usize, buckets: usize): void {
  memory.fill(bounds, 0, (buckets + 1) * 4);
  for (let done: usize = 0; done < length; done += BATCH) {
    findBuckets<T>(codes + done * sizeof<T>(), min(BATCH, length - done));
    labelBatch(labels + done, min(BATCH, length - done));
  }
  countLabels(labels, length, bounds);
  for (let bucket: usize = 1, start: usize = 0; bucket <= buckets; bucket++) {
    const size = load<usize>(bounds + bucket * 4);
    store<usize>(bounds + bucket * 4, start);
    start += size;
  }
}

export function groupCodes<T>(codes: usize, length: usize, labels: usize, bounds: usize, to: usize): void {
  let i: usize = 0;
  for (; i + 4 <= length; i += 4, codes += sizeof<T>() * 4) {
    const four = load<u32>(labels + i);
    const a = load<T>(codes);
    const b = load<T>(codes, sizeof<T>());
    const c = load<T>(codes, sizeof<T>() * 2);
    const d = load<T>(codes, sizeof<T>() * 3);
    const toA = nextPlace(four, bounds);
    const toB = nextPlace(four >> 8, bounds);
    const toC = nextPlace(four >> 16, bounds);
    const toD = nextPlace(four >> 24, bounds);
    store<T>(to + toA * sizeof<T>(), a);
    store<T>(to + toB * sizeof<T>(), b);
    store<T>(to + toC * sizeof<T>(), c);
    store<T>(to + toD * sizeof<T>(), d);
  }
  for (; i < length; i++, codes += sizeof<T>()) {
    store<T>(to + nextPlace(load<u8>(labels + i), bounds) * sizeof<T>(), load<T>(codes));
  }
}

export function groupIndices(length: usize, labels: usize, bounds: usize, to: usize): void {
  let i: usize = 0;
  for (; i + 4 <= length; i += 4) {
    const four = load<u32>(labels + i);
    const toA = nextPlace(four, bounds);
    const toB = nextPlace(four >> 8, bounds);
    const toC = nextPlace(four >> 16, bounds);
    const toD = nextPlace(four >> 24, bounds);
    store<usize>(to + toA * 4, i);
    store<usize>(to + toB * 4, i + 1);
    store<usize>(to + toC * 4, i + 2);
    store<usize>(to + toD * 4, i + 3);
  }
  for (; i < length; i++) store<usize>(to + nextPlace(load<u8>(labels + i), bounds) * 4, i);
}
