// Scatters rows into one small block for each bucket of a sample sort, and hands each block to the host when it is full.
import { MAX_BUCKETS } from '../generated/tuning';
import { BATCH, SLOTS } from './digits';
import { encodeInto, isWide, keyBytes, tieNaNs } from './formats';
import { flush } from './host';
import { findBuckets } from './splitters';

/** Where each bucket's next key goes, in bytes from the first block. */
const CURSORS = memory.data(i32(MAX_BUCKETS) * 4, 16);

/** The codes of a batch. Blocks hold the keys themselves, since a stable sort gives all NaNs one code. */
const CODES = memory.data(i32(BATCH) * 8, 16);

let keyBlocks: usize = 0;
let blockBytes: usize = 0;
let valueBlocks: usize = 0;
let valueBytes: usize = 0;

/**
 * @param bytes The size of a block of keys: a power of two.
 * @param bytesPerValue 0 if the keys have no payload.
 */
export function startBlocks(keys: usize, bytes: usize, values: usize, bytesPerValue: usize): void {
  keyBlocks = keys;
  blockBytes = bytes;
  valueBlocks = values;
  valueBytes = bytesPerValue;
  for (let bucket: usize = 0; bucket < MAX_BUCKETS; bucket++) store<usize>(bucket * 4, bucket * bytes, CURSORS);
}

/** The bytes of keys in a bucket's block that have not been flushed. */
export function pendingBytes(bucket: usize): usize {
  return load<usize>(bucket * 4, CURSORS) & (blockBytes - 1);
}

/**
 * Scatters keys from `slot` on, and replaces the bucket in each slot with the place that its key went to. Returns the
 * slot after the first key that fills a block, or else `end`: a call inside the loop would cost the loop its registers.
 */
function scatterKeys<Key>(keys: usize, slot: usize, end: usize): usize {
  const mask = blockBytes - 1;
  const blocks = keyBlocks;
  let next: usize;
  do {
    const key = load<Key>(keys + (sizeof<Key>() < 4 ? slot / (4 / sizeof<Key>()) : slot * (sizeof<Key>() / 4)));
    const cursor = load<usize>(slot, SLOTS) * 4;
    const at = load<usize>(cursor, CURSORS);
    next = at + sizeof<Key>();
    store<usize>(cursor, next, CURSORS);
    store<Key>(blocks + at, key);
    store<usize>(slot, at, SLOTS);
    slot += 4;
  } while ((next & mask) !== 0 && slot < end);
  return slot;
}

/** Moves the values of the slots from `slot` up to `end` to the rows that their keys went to. */
function scatterValues<Value>(values: usize, slot: usize, end: usize, keyShift: usize): void {
  const blocks = valueBlocks;
  for (values += (slot / 4) * sizeof<Value>(); slot < end; slot += 4, values += sizeof<Value>()) {
    store<Value>(blocks + (load<usize>(slot, SLOTS) >> keyShift) * sizeof<Value>(), load<Value>(values));
  }
}

/** Scatters a batch whose buckets are in SLOTS. A key has `width` bytes. */
function scatterBatch(keys: usize, width: usize, values: usize, length: usize): void {
  for (let slot: usize = 0, stop: usize = 0; slot < length * 4; slot = stop) {
    if (width === 4) stop = scatterKeys<i32>(keys, slot, length * 4);
    else if (width === 8) stop = scatterKeys<i64>(keys, slot, length * 4);
    else if (width === 2) stop = scatterKeys<i16>(keys, slot, length * 4);
    else stop = scatterKeys<i8>(keys, slot, length * 4);

    if (valueBytes === 4) scatterValues<i32>(values, slot, stop, ctz(width));
    else if (valueBytes === 8) scatterValues<i64>(values, slot, stop, ctz(width));
    else if (valueBytes === 2) scatterValues<i16>(values, slot, stop, ctz(width));
    else if (valueBytes === 1) scatterValues<i8>(values, slot, stop, ctz(width));

    const next = load<usize>(stop - 4, SLOTS) + width;
    if ((next & (blockBytes - 1)) !== 0) continue;
    const bucket = next / blockBytes - 1;
    store<usize>(bucket * 4, next - blockBytes, CURSORS);
    flush(bucket);
  }
}

function classify<T>(format: usize, keys: usize, length: usize): void {
  encodeInto<T>(keys, CODES, length, format);
  if (valueBytes > 0) tieNaNs<T>(CODES, length, format);
  findBuckets<T>(CODES, length);
}

/** Adds rows to the blocks of the buckets that `setSplitters` chose, in order. */
export function partition(format: usize, keys: usize, values: usize, length: usize): void {
  const width = keyBytes(format);
  for (let done: usize = 0; done < length; done += BATCH) {
    const batch = min(BATCH, length - done);
    if (isWide(format)) classify<i64>(format, keys + done * width, batch);
    else classify<i32>(format, keys + done * width, batch);
    scatterBatch(keys + done * width, width, values + done * valueBytes, batch);
  }
}
