// Groups codes by the buckets of splitters.ts, in their order, for a caller that sorts the buckets on several threads.
import { BATCH, SLOTS } from './digits';
import { findBuckets } from './splitters';
import { advance } from './vectors';

function labelBatch(labels: usize, length: usize, counts: usize): void {
  for (let i: usize = 0; i < length; i++) {
    const bucket = load<usize>(i * 4, SLOTS);
    store<u8>(labels + i, u8(bucket));
    advance(counts + bucket * 4, 1);
  }
}

/**
 * Writes the bucket of each code to `labels`, a byte each, and the start of each bucket to `bounds`, one word late.
 * The moves below turn those starts into ends, and so into the bounds of all buckets.
 */
export function label<T>(codes: usize, length: usize, labels: usize, bounds: usize, buckets: usize): void {
  memory.fill(bounds, 0, (buckets + 1) * 4);
  for (let done: usize = 0; done < length; done += BATCH) {
    findBuckets<T>(codes + done * sizeof<T>(), min(BATCH, length - done));
    labelBatch(labels + done, min(BATCH, length - done), bounds + 4);
  }
  for (let bucket: usize = 1, start: usize = 0; bucket <= buckets; bucket++) {
    const size = load<usize>(bounds + bucket * 4);
    store<usize>(bounds + bucket * 4, start);
    start += size;
  }
}

function nextPlace(label: usize, bounds: usize): usize {
  return advance(bounds + 4 + usize(load<u8>(label)) * 4, 1);
}

export function groupCodes<T>(codes: usize, length: usize, labels: usize, bounds: usize, to: usize): void {
  let i: usize = 0;
  for (; i + 2 <= length; i += 2) {
    const a = load<T>(codes + i * sizeof<T>());
    const b = load<T>(codes + i * sizeof<T>(), sizeof<T>());
    const toA = nextPlace(labels + i, bounds);
    const toB = nextPlace(labels + i + 1, bounds);
    store<T>(to + toA * sizeof<T>(), a);
    store<T>(to + toB * sizeof<T>(), b);
  }
  if (i < length) store<T>(to + nextPlace(labels + i, bounds) * sizeof<T>(), load<T>(codes + i * sizeof<T>()));
}

export function groupIndices(length: usize, labels: usize, bounds: usize, to: usize): void {
  for (let i: usize = 0; i < length; i++) store<usize>(to + nextPlace(labels + i, bounds) * 4, i);
}
