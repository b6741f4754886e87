// Deals codes into one small block for each bucket, and hands each block to the host when it is full.
import { BATCH, SLOTS } from './digits';
import { flush } from './host';
import { findBuckets, MAX_BUCKETS } from './splitters';

/** The address at which each bucket's next code goes. */
const CURSORS = memory.data(i32(MAX_BUCKETS) * 4, 16);

let blockBytes: usize = 0;

/** `bytes` is a power of two, and `blocks` a multiple of it. */
export function startBlocks(blocks: usize, bytes: usize): void {
  blockBytes = bytes;
  for (let bucket: usize = 0; bucket < MAX_BUCKETS; bucket++)
    store<usize>(bucket * 4, blocks + bucket * bytes, CURSORS);
}

/** The bytes in a bucket's block that have not been flushed. */
export function pendingBytes(bucket: usize): usize {
  return load<usize>(bucket * 4, CURSORS) & (blockBytes - 1);
}

/** The offset of a key's value among values, from that of the key among keys. */
export function valueOffset<T, V>(bytes: usize): usize {
  return sizeof<V>() < sizeof<T>() ? bytes / (sizeof<T>() / sizeof<V>()) : bytes * (sizeof<V>() / sizeof<T>());
}

/**
 * Deals a batch from `slot` on, and returns the slot whose key filled a block, or else `end`. It stops there because a
 * call inside the loop would cost the loop its registers.
 */
function dealUntilFull<T, V>(keys: usize, values: usize, slot: usize, end: usize, mirror: usize): usize {
  const mask = blockBytes - 1;
  for (; slot < end; slot += 4) {
    const key = load<T>(keys + slot * (sizeof<T>() / 4));
    const cursor = load<usize>(slot, SLOTS) * 4;
    const at = load<usize>(cursor, CURSORS);
    store<usize>(cursor, at + sizeof<T>(), CURSORS);
    store<T>(at, key);
    if (sizeof<V>() > sizeof<bool>()) {
      store<V>(mirror + valueOffset<T, V>(at), load<V>(values + slot * (sizeof<V>() / 4)));
    }
    if (((at + sizeof<T>()) & mask) === 0) break;
  }
  return slot;
}

/**
 * Deals `keys`, which may be the codes themselves, by their `codes`. `V` is `bool` if they have no values.
 * @param mirror The value of a key that goes to the address `at` goes to `mirror + valueOffset(at)`.
 */
export function distribute<T, V>(codes: usize, keys: usize, values: usize, length: usize, mirror: usize): void {
  for (let done: usize = 0; done < length; done += BATCH) {
    const end = min(BATCH, length - done) * 4;
    findBuckets<T>(codes + done * sizeof<T>(), end / 4);
    for (let slot: usize = 0; ; slot += 4) {
      slot = dealUntilFull<T, V>(keys + done * sizeof<T>(), values + done * sizeof<V>(), slot, end, mirror);
      if (slot === end) break;
      const bucket = load<usize>(slot, SLOTS);
      store<usize>(bucket * 4, load<usize>(bucket * 4, CURSORS) - blockBytes, CURSORS);
      flush(bucket);
    }
  }
}
