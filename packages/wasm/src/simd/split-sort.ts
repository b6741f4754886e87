// The in-place sort cut in two, for threads that share memory: each deals some chunks, and then sorts some buckets.
// Between the two the memory may hold codes, so every thread must run the SIMD kernels.
import { type KeyArray, keyTypeOf } from '@bitonic/keys';
import { copyShared } from '../shared-copy.ts';
import { BUCKETS, Dealer, wordsOf } from './dealer.ts';
import { PAIR_DEALER_BYTES, withValues } from './pair-dealer.ts';
import { layOutRows, type Pairs, rowBytes } from './pair-sort.ts';
import { after, workspace } from './workspace.ts';

/** How a dealt chunk is laid out: full blocks, and then the rest of each bucket in turn. */
export interface Dealt {
  /** The keys in a full block. */
  readonly blockLength: number;
  /** The bucket of each full block. */
  readonly blockBuckets: Uint8Array;
  /** The keys in the rest of each bucket. */
  readonly restLengths: Uint32Array;
}

/**
 * Deals keys into buckets, in place, and stably if they have values. The same splitters give the same buckets on every
 * thread.
 * @param rows The keys, and perhaps values. Both are of 32 or 64 bits.
 * @param splitters 1 to 255 sorted keys. A bucket ends at or near each.
 */
export function dealRows([keys, values]: readonly KeyArray[], splitters: KeyArray, descending: boolean): Dealt {
  const dealer = new Dealer(workspace(PAIR_DEALER_BYTES), keys, descending);
  const { space, blockLength } = dealer;
  const pairs = values && withValues(dealer, values);
  const columns = pairs?.columns ?? [dealer];
  dealer.inside.set(wordsOf(splitters));
  space.wasm.splitNear(dealer.format, dealer.start, splitters.length, Number(Boolean(pairs)));

  const blockBuckets = new Uint8Array(Math.floor(keys.length / blockLength));
  let full = 0;
  (pairs ?? dealer).deal((bucket) => {
    for (const { words, blocks, wordsPerKey } of columns) words.set(blocks[bucket], full * blockLength * wordsPerKey);
    blockBuckets[full++] = bucket;
  });
  const restLengths = new Uint32Array(BUCKETS).map(
    (_, bucket) => space.wasm.pendingBytes(bucket) / keys.BYTES_PER_ELEMENT,
  );
  for (const { words, blocks, wordsPerKey } of columns) {
    const blockWords = blockLength * wordsPerKey;
    const rests = space.view('i32', blocks[0].byteOffset, BUCKETS * blockWords) as Int32Array;
    let filled = 0;
    for (let bucket = 0; bucket < BUCKETS; filled += restLengths[bucket++] * wordsPerKey) {
      rests.copyWithin(filled, bucket * blockWords, bucket * blockWords + restLengths[bucket] * wordsPerKey);
    }
    words.set(rests.subarray(0, filled), full * blockWords);
  }
  return { blockLength, blockBuckets: blockBuckets.subarray(0, full), restLengths };
}

/** Lays pieces of a column end to end in a region of a workspace. */
function gatherPieces(column: KeyArray, pieces: ArrayLike<number>, region: KeyArray): void {
  const words = wordsOf(column);
  const wordsPerKey = column.BYTES_PER_ELEMENT / 4;
  const inside = wordsOf(region);
  // The pieces are far apart. Reading a word of each first lets the waits for their pages overlap.
  for (let i = 0; i < pieces.length; i += 2) inside[0] |= words[pieces[i] * wordsPerKey];
  for (let i = 0, at = 0; i < pieces.length; i += 2) {
    const piece = words.subarray(pieces[i] * wordsPerKey, pieces[i + 1] * wordsPerKey);
    copyShared(piece, inside, at);
    at += piece.length;
  }
}

/**
 * Sorts one bucket of dealt chunks. The columns of the result lie in the workspace, good until the next call on any
 * kernel.
 * @param pieces The start and the end of each of the bucket's parts in `dealt`, in input order: `length` rows in all.
 */
export function sortDealt(
  dealt: readonly KeyArray[],
  pieces: ArrayLike<number>,
  length: number,
  descending: boolean,
): readonly KeyArray[] {
  if (dealt.length > 1) {
    const space = workspace(length * rowBytes(dealt as Pairs));
    const { given, sort } = layOutRows(space, space.heap, dealt as Pairs, length, descending);
    for (const [column, region] of given.entries()) gatherPieces(dealt[column], pieces, region);
    return sort();
  }
  const keyType = keyTypeOf(dealt[0]);
  const bytes = length * dealt[0].BYTES_PER_ELEMENT;
  const space = workspace(2 * bytes);
  const keys = space.view(keyType, space.heap, length);
  gatherPieces(dealt[0], pieces, keys);
  space.wasm.finish(space.format(keyType, descending), space.heap, length, after(space.heap, bytes));
  return [keys];
}
