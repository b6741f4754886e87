// The in-place sort cut in two, for threads that share memory: each deals some chunks, and then sorts some buckets.
// Between the two the memory holds codes, so every thread must run the SIMD kernels.
import { type KeyArray, keyTypeOf } from '@bitonic/keys';
import { BLOCK_WORDS, BUCKETS, CHUNK_WORDS, DEALER_BYTES, Dealer, wordsOf } from './dealer.ts';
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
 * Deals 32-bit or 64-bit keys into buckets, in place. The same splitters give the same buckets on every thread.
 * @param splitters 1 to 255 sorted keys. A bucket ends at or near each.
 */
export function dealKeys(keys: KeyArray, splitters: KeyArray, descending: boolean): Dealt {
  const dealer = new Dealer(workspace(DEALER_BYTES + 4 * CHUNK_WORDS), keys, descending);
  const { space, words, wordsPerKey } = dealer;
  dealer.inside.set(wordsOf(splitters));
  space.wasm.splitNear(dealer.format, dealer.start, splitters.length);

  const blockBuckets = new Uint8Array(Math.floor(words.length / BLOCK_WORDS));
  let blocks = 0;
  dealer.deal((bucket) => {
    words.set(dealer.blocks[bucket], blocks * BLOCK_WORDS);
    blockBuckets[blocks++] = bucket;
  });
  const restLengths = new Uint32Array(BUCKETS);
  const first = dealer.blocks[0].byteOffset;
  const rests = space.view('i32', first, BUCKETS * BLOCK_WORDS) as Int32Array;
  let restWords = 0;
  for (let bucket = 0; bucket < BUCKETS; bucket++) {
    const length = space.wasm.pendingBytes(bucket) / 4;
    rests.copyWithin(restWords, bucket * BLOCK_WORDS, bucket * BLOCK_WORDS + length);
    restWords += length;
    restLengths[bucket] = length / wordsPerKey;
  }
  words.set(rests.subarray(0, restWords), blocks * BLOCK_WORDS);
  return { blockLength: dealer.blockLength, blockBuckets: blockBuckets.subarray(0, blocks), restLengths };
}

/**
 * Sorts one bucket of dealt chunks. The result is a view of the workspace, good until the next call on any kernel.
 * @param pieces The start and the end of each of the bucket's parts in `dealt`, `length` keys in all.
 */
export function sortDealt(dealt: KeyArray, pieces: ArrayLike<number>, length: number, descending: boolean): KeyArray {
  const keyType = keyTypeOf(dealt);
  const bytes = length * dealt.BYTES_PER_ELEMENT;
  const wordsPerKey = dealt.BYTES_PER_ELEMENT / 4;
  const space = workspace(2 * bytes);
  const words = wordsOf(dealt);
  const inside = space.view('i32', space.heap, bytes / 4) as Int32Array;
  // The pieces are far apart. Reading a word of each first lets the waits for their pages overlap.
  for (let i = 0; i < pieces.length; i += 2) inside[0] |= words[pieces[i] * wordsPerKey];
  // V8 copies shared memory a byte at a time unless both ends sit alike within eight bytes. So odd words go to the back.
  for (let i = 0, front = 0, back = inside.length; i < pieces.length; i += 2) {
    let from = pieces[i] * wordsPerKey;
    let to = pieces[i + 1] * wordsPerKey;
    if (from < to && (words.byteOffset / 4 + from) % 2 === 1) inside[--back] = words[from++];
    if ((to - from) % 2 === 1) inside[--back] = words[--to];
    inside.set(words.subarray(from, to), front);
    front += to - from;
  }
  space.wasm.finish(space.format(keyType, descending), space.heap, length, after(space.heap, bytes));
  return space.view(keyType, space.heap, length);
}
