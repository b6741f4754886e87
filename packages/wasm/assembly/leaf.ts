// Bitonic sort in its flip form, with Peters' fused passes and virtual padding, on keys that fit the first-level cache.
import {
  BLOCK_BYTES,
  clean1,
  clean2,
  clean3,
  flip1,
  flip2,
  flip3,
  sortBitonicBlocks,
  sortBlocks,
  sortHalfBlocks,
  sortQuarterBlocks,
} from '../generated/networks';
import { MAX_LEAF_BYTES } from '../generated/tuning';
import { copy, largest, VECTOR } from './vectors';

/** Aligned, with room for a partial block's padding and a whole block of it. */
export const LEAF = memory.data(i32(MAX_LEAF_BYTES + 2 * BLOCK_BYTES), 16);

function pad<T>(start: usize, end: usize): void {
  const padding = v128.splat<T>(largest<T>());
  for (let at = start; at < end; at += VECTOR) v128.store(at, padding);
}

/** Runs the steps between blocks that merge each `span` bytes below `end` from its two sorted halves. */
function crossBlocks<T>(span: usize, end: usize, padding: usize): void {
  for (let flip = true; span > BLOCK_BYTES; flip = false) {
    // The 64-bit network takes too few blocks to repay the code of fused steps.
    const degree = min<usize>(sizeof<T>() === 4 ? 3 : 1, ctz(span) - ctz(BLOCK_BYTES));
    const stride = span >> degree;
    for (let start = LEAF; start + stride < end; start += span) {
      for (let offset: usize = 0; offset < stride; offset += BLOCK_BYTES) {
        if (flip) {
          if (sizeof<T>() === 4 && degree === 3) flip3<T>(start, offset, stride, padding);
          else if (sizeof<T>() === 4 && degree === 2) flip2<T>(start, offset, stride, padding);
          else flip1<T>(start, offset, stride, padding);
        } else if (sizeof<T>() === 4 && degree === 3) clean3<T>(start, offset, stride, padding);
        else if (sizeof<T>() === 4 && degree === 2) clean2<T>(start, offset, stride, padding);
        else clean1<T>(start, offset, stride, padding);
      }
    }
    span = stride;
  }
}

function sortManyBlocks<T>(bytes: usize): void {
  const padded = (bytes + BLOCK_BYTES - 1) & ~(BLOCK_BYTES - 1);
  const padding = LEAF + padded;
  pad<T>(LEAF + bytes, padding + BLOCK_BYTES);
  sortBlocks<T>(LEAF, padding);
  for (let span = BLOCK_BYTES * 2; span < padded * 2; span *= 2) {
    // A last span whose upper half is all padding is sorted already.
    const rest = padded & (span - 1);
    const end = rest > span / 2 ? padding : padding - rest;
    crossBlocks<T>(span, end, padding);
    sortBitonicBlocks<T>(LEAF, end);
  }
}

/** Sorts the codes at LEAF. Padding ties with the largest code, which does no harm: equal codes are the same bits. */
export function runNetwork<T>(bytes: usize): void {
  if (bytes > BLOCK_BYTES) {
    sortManyBlocks<T>(bytes);
    return;
  }
  pad<T>(LEAF + bytes, LEAF + BLOCK_BYTES);
  if (bytes > BLOCK_BYTES / 2) sortBlocks<T>(LEAF, LEAF + bytes);
  else if (bytes > BLOCK_BYTES / 4) sortHalfBlocks<T>(LEAF, LEAF + bytes);
  else sortQuarterBlocks<T>(LEAF, LEAF + bytes);
}

/** Sorts at most MAX_LEAF_BYTES from `from` into `to`, which may be the same place. */
export function sortLeaf<T>(from: usize, to: usize, bytes: usize): void {
  copy<T>(from, LEAF, bytes);
  runNetwork<T>(bytes);
  copy<T>(LEAF, to, bytes);
}
