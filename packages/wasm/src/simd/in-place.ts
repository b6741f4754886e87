// A sample sort of large arrays that keeps its buckets in the caller's array. Touching fresh memory costs about as
// much as sorting it, so only one bucket at a time comes into the workspace.
import type { KeyArray } from '@bitonic/keys';
import { range } from '../arrays/views.ts';
import { BlockStore } from '../sample-sort/block-store.ts';
import { BLOCK_WORDS, BUCKETS, CHUNK_WORDS, DEALER_BYTES, Dealer } from './dealer.ts';
import { after, type Workspace } from './workspace.ts';

/** More than the stack that an engine wants free to compile a function, with the kernels' own frames on top. */
const RESERVED_FRAMES = 2000;

/**
 * The workspace holds this part of the keys, which is 16 mean buckets. A longer bucket, from a very unlucky sample, is
 * sorted in parts and then dealt again. A sample spread over so few sorted runs cannot be unlucky.
 */
export const MOST_PARTS = 16;

/** Throws now if the stack is nearly full, which would otherwise happen while keys are in the workspace. */
export function reserveStack(frames: number = RESERVED_FRAMES): number {
  return frames === 0 ? 0 : reserveStack(frames - 1) + 1;
}

/** Writes the key at the start of the workspace to every place from `from` up to `to`. */
function fill({ words, wordsPerKey, inside }: Dealer, from: number, to: number): void {
  for (let filled = wordsPerKey; filled < CHUNK_WORDS; filled *= 2) inside.copyWithin(filled, 0, filled);
  for (; from < to; from += CHUNK_WORDS) words.set(inside.subarray(0, Math.min(CHUNK_WORDS, to - from)), from);
}

/** Sorts the buckets into the array. Returns the ranges, in words, of those that it could sort only in parts. */
function collect(dealer: Dealer, store: BlockStore): [start: number, end: number][] {
  const { space, format, words, wordsPerKey, inside, start, blocks } = dealer;
  // Half the workspace is spare, and a bucket's rest takes up to a block.
  const room = BLOCK_WORDS * (Math.floor(inside.length / 2 / BLOCK_WORDS) - 1);
  const unfinished: [number, number][] = [];
  let end = words.length;

  function claim(length: number): void {
    end -= length;
    store.clearFrom(end);
  }
  function sortPart(bucket: number, stored: number, rest: Int32Array): void {
    const length = stored + rest.length;
    store.take(bucket, stored, inside);
    inside.set(rest, stored);
    space.wasm.finish(format, start, length / wordsPerKey, after(start, 4 * length));
    claim(length);
    words.set(inside.subarray(0, length), end);
  }

  for (let bucket = blocks.length - 1; bucket >= 0; bucket--) {
    const [stored, rest, bucketEnd] = [store.lengthOf(bucket), dealer.rest(bucket), end];
    if (stored + rest.length === 0) continue;
    if (space.wasm.isConstantBucket(format, bucket)) {
      store.take(bucket, stored);
      // Its block still begins with one of its codes, whether or not that was flushed.
      inside.set(blocks[bucket].subarray(0, wordsPerKey));
      space.wasm.finish(format, start, 1, after(start, 8));
      claim(stored + rest.length);
      fill(dealer, end, bucketEnd);
    } else {
      while (store.lengthOf(bucket) > room) sortPart(bucket, room, rest.subarray(0, 0));
      sortPart(bucket, store.lengthOf(bucket), rest);
      if (stored > room) unfinished.push([end, bucketEnd]);
    }
  }
  return unfinished;
}

/** Up to this length, copying all the keys in is as fast. Narrow keys are counted instead. */
export function sortsInPlace(length: number, keyBytes: number): boolean {
  return length > 2 ** 20 && keyBytes >= 4;
}

/** The workspace that sorting keys of so many bytes takes. */
export function inPlaceBytes(keyBytes: number): number {
  return DEALER_BYTES + 2 * Math.ceil(keyBytes / MOST_PARTS);
}

export function sortInPlace(space: Workspace, keys: KeyArray, descending: boolean): void {
  const dealer = new Dealer(space, keys, descending);
  dealer.chooseBuckets(false);
  const store = new BlockStore(dealer.words, BLOCK_WORDS, BUCKETS);
  reserveStack();
  dealer.deal((bucket) => store.add(bucket, dealer.blocks[bucket]));
  for (const [start, end] of collect(dealer, store)) {
    sortInPlace(space, range(keys, start / dealer.wordsPerKey, end / dealer.wordsPerKey), descending);
  }
}
