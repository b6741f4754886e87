// Deals codes into one small block for each bucket, and hands each block to the host when it is full.
import { BATCH, SLOTS } from './digits';
import { flush } from './host';
import { indexAt, indexed } from './indices';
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

/**
 * Deals a batch from `slot` on, and returns the slot whose code filled a block, or else `end`. It stops there because a
 * call inside the loop would cost the loop its registers.
 */
function dealUntilFull<T>(codes: usize, slot: usize, end: usize, firstIndex: usize): usize {
  const mask = blockBytes - 1;
  const withIndices = indexed;
  for (; slot < end; slot += 4) {
    const code = load<T>(codes + slot * (sizeof<T>() / 4));
    const cursor = load<usize>(slot, SLOTS) * 4;
    const at = load<usize>(cursor, CURSORS);
    store<usize>(cursor, at + sizeof<T>(), CURSORS);
    store<T>(at, code);
    if (withIndices) store<usize>(indexAt<T>(at), firstIndex + slot / 4);
    if (((at + sizeof<T>()) & mask) === 0) break;
  }
  return slot;
}

/** If indices are carried, they count from `firstIndex`, and fill blocks that mirror those of the codes. */
export function distribute<T>(codes: usize, length: usize, firstIndex: usize): void {
  for (let done: usize = 0; done < length; done += BATCH, codes += BATCH * sizeof<T>()) {
    const end = min(BATCH, length - done) * 4;
    findBuckets<T>(codes, end / 4);
    for (let slot: usize = 0; ; slot += 4) {
      slot = dealUntilFull<T>(codes, slot, end, firstIndex + done);
      if (slot === end) break;
      const bucket = load<usize>(slot, SLOTS);
      store<usize>(bucket * 4, load<usize>(bucket * 4, CURSORS) - blockBytes, CURSORS);
      flush(bucket);
    }
  }
}
