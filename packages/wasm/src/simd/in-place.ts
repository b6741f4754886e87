// A sample sort of large arrays that keeps its buckets in the caller's array. Touching fresh memory costs about as
// much as sorting it, so only one bucket at a time comes into the workspace.
import type { KeyArray } from '@bitonic/keys';
import { BlockStore } from './block-store.ts';
import { BLOCK_WORDS, BUCKETS, CHUNK_WORDS, DEALER_BYTES, Dealer } from './dealer.ts';
import { after, type Workspace } from './workspace.ts';

/** More than the stack that an engine wants free to compile a function, with the kernels' own frames on top. */
const RESERVED_FRAMES = 2000;

/** Throws now if the stack is nearly full, which would otherwise happen while keys are in the workspace. */
export function reserveStack(frames: number = RESERVED_FRAMES): number {
  return frames === 0 ? 0 : reserveStack(frames - 1) + 1;
}

/** Writes the key at the start of the workspace to every place from `from` up to `to`. */
function fill({ words, wordsPerKey, inside }: Dealer, from: number, to: number): void {
  for (let filled = wordsPerKey; filled < CHUNK_WORDS; filled *= 2) inside.copyWithin(filled, 0, filled);
  for (; from < to; from += CHUNK_WORDS) words.set(inside.subarray(0, Math.min(CHUNK_WORDS, to - from)), from);
}

function collect(dealer: Dealer, store: BlockStore): void {
  const { space, format, words, wordsPerKey, inside, start, blocks } = dealer;
  let end = words.length;
  for (let bucket = blocks.length - 1; bucket >= 0; bucket--) {
    const constant = space.wasm.isConstantBucket(format, bucket) !== 0;
    const stored = store.lengthOf(bucket);
    store.take(bucket, constant ? undefined : inside);
    const rest = dealer.rest(bucket);
    const length = stored + rest.length;
    if (length === 0) continue;
    store.clearFrom(end - length);
    if (constant) {
      // Its block still begins with one of its codes, whether or not that was flushed.
      inside.set(blocks[bucket].subarray(0, wordsPerKey));
      space.wasm.finish(format, start, 1, after(start, 8));
      fill(dealer, end - length, end);
    } else {
      inside.set(rest, stored);
      space.wasm.finish(format, start, length / wordsPerKey, after(start, 4 * length));
      words.set(inside.subarray(0, length), end - length);
    }
    end -= length;
  }
}

/** Up to this length, copying all the keys in is as fast. Narrow keys are counted instead. */
export function sortsInPlace(length: number, keyBytes: number): boolean {
  return length > 2 ** 20 && keyBytes >= 4;
}

/** It includes room for one bucket that holds every key, so that nothing can fail later. That is seldom touched. */
export function inPlaceBytes(keyBytes: number): number {
  return DEALER_BYTES + 2 * keyBytes;
}

export function sortInPlace(space: Workspace, keys: KeyArray, descending: boolean): void {
  const dealer = new Dealer(space, keys, descending);
  dealer.chooseBuckets();
  const store = new BlockStore(dealer.words, BLOCK_WORDS, BUCKETS);
  reserveStack();
  dealer.deal((bucket, block) => store.add(bucket, block));
  collect(dealer, store);
}
