// Counts codes by their digit, and sorts by those counts alone where the digit is the whole code.
import { BATCH, chooseDigit, findBins, MAX_DIGIT_BITS, SLOTS, TABLE } from './digits';
import { deliver, indexAt, indexed } from './indices';
import { bitLength, VECTOR } from './vectors';

/** Adds `step` to an entry of the table, and returns what it held. */
export function bump(bin: usize, step: usize): usize {
  const before = load<usize>(bin, TABLE);
  store<usize>(bin, before + step, TABLE);
  return before;
}

function countBatch(length: usize): void {
  let slot: usize = 0;
  for (; slot + 16 <= length * 4; slot += 16) {
    const a = load<usize>(slot, SLOTS);
    const b = load<usize>(slot, SLOTS + 4);
    const c = load<usize>(slot, SLOTS + 8);
    const d = load<usize>(slot, SLOTS + 12);
    bump(a, 1);
    bump(b, 1);
    bump(c, 1);
    bump(d, 1);
  }
  for (; slot < length * 4; slot += 4) bump(load<usize>(slot, SLOTS), 1);
}

export function count<T>(codes: usize, length: usize, tableBytes: usize): void {
  memory.fill(TABLE, 0, tableBytes);
  for (let done: usize = 0; done < length; done += BATCH) {
    const batch = min(BATCH, length - done);
    findBins<T>(codes + done * sizeof<T>(), batch);
    countBatch(batch);
  }
}

/**
 * Writes `value` from `at` up to `stop`. It may write further, though not past `end`: a fixed two vectors cost less
 * than a mispredicted branch.
 */
export function repeat<T>(value: T, at: usize, stop: usize, end: usize): void {
  if (stop + VECTOR * 2 > end) {
    for (; at + VECTOR <= stop; at += VECTOR) v128.store(at, v128.splat<T>(value));
    for (; at < stop; at += sizeof<T>()) store<T>(at, value);
    return;
  }
  const vector = v128.splat<T>(value);
  do {
    v128.store(at, vector);
    v128.store(at, vector, 16);
    at += VECTOR * 2;
  } while (at < stop);
}

/** Whether `length` codes that span `range` are dense enough to sort by counting. */
export function isDense<T>(range: T, length: usize): bool {
  return bitLength<T>(range) <= MAX_DIGIT_BITS && usize(range) < length;
}

function placeIndices<T>(codes: usize, length: usize, to: usize, tableBytes: usize): void {
  for (let bin: usize = 0; bin < tableBytes; bin += 4) {
    const size = load<usize>(bin, TABLE);
    store<usize>(bin, to, TABLE);
    to += size * 4;
  }
  for (let done: usize = 0; done < length; done += BATCH) {
    const batch = min(BATCH, length - done);
    const indices = indexAt<T>(codes) + done * 4;
    findBins<T>(codes + done * sizeof<T>(), batch);
    for (let slot: usize = 0; slot < batch * 4; slot += 4) {
      store<u32>(bump(load<usize>(slot, SLOTS), 4), load<u32>(indices + slot));
    }
  }
}

/** Sorts dense codes, which lie from `low` to `high`, into `to`, which is `from` or `spare`. */
export function countingSort<T>(from: usize, spare: usize, to: usize, bytes: usize, low: T, high: T): void {
  const tableBytes = chooseDigit<T>(low, high, MAX_DIGIT_BITS);
  count<T>(from, bytes / sizeof<T>(), tableBytes);
  if (indexed) {
    placeIndices<T>(from, bytes / sizeof<T>(), indexAt<T>(spare), tableBytes);
    deliver<T>(spare, to, bytes);
    return;
  }
  for (let bin: usize = 0, at = to; bin < tableBytes; bin += 4) {
    const stop = at + load<usize>(bin, TABLE) * sizeof<T>();
    repeat<T>(low++, at, stop, to + bytes);
    at = stop;
  }
}
