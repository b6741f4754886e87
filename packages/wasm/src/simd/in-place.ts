// A sample sort of large arrays that keeps its buckets in the caller's array. Touching fresh memory costs about as
// much as sorting it, so only one bucket at a time comes into the workspace.
import { type KeyArray, keyBits, keyTypeOf } from '@bitonic/keys';
import { BlockStore } from './block-store.ts';
import { after, type Workspace } from './workspace.ts';

/** Keys come into the workspace this many 32-bit words at a time, which the second-level cache holds. */
const CHUNK_WORDS = 2 ** 13;

/** The buckets, and the block that each fills. All the blocks fit in the second-level cache. */
const BUCKETS = 256;
const BLOCK_BYTES = 2048;

/** Sampled keys for each bucket. With 8, a bucket is seldom more than twice the mean. */
const OVERSAMPLING = 8;

/** One call's arrays and addresses. Everything is copied as 32-bit words. */
interface Job {
  readonly space: Workspace;
  readonly format: number;
  readonly words: Int32Array;
  readonly wordsPerKey: number;
  /** The workspace from `start` on. */
  readonly inside: Int32Array;
  readonly start: number;
}

/** Copies a chunk in, and returns its length in keys. */
function load({ words, wordsPerKey, inside }: Job, from: number, length: number): number {
  const chunk = words.subarray(from, from + length);
  inside.set(chunk);
  return chunk.length / wordsPerKey;
}

function isRun(job: Job, falling: boolean): boolean {
  // Chunks overlap by a key. The first is short, since most input fails at once.
  for (let from = 0, length = 64; from < job.words.length; from += length - job.wordsPerKey, length = CHUNK_WORDS) {
    if (!job.space.wasm.isRun(job.format, job.start, load(job, from, length), Number(falling))) return false;
  }
  return true;
}

/** The sample is random so that no input is bad; the result never depends on it. */
function chooseBuckets({ space, format, words, wordsPerKey, inside, start }: Job): void {
  const length = BUCKETS * OVERSAMPLING;
  const spacing = Math.floor(words.length / wordsPerKey / length);
  for (let i = 0; i < length; i++) {
    const key = i * spacing + Math.floor(Math.random() * spacing);
    for (let word = 0; word < wordsPerKey; word++) inside[i * wordsPerKey + word] = words[key * wordsPerKey + word];
  }
  space.wasm.sample(format, start, length, after(start, 4 * wordsPerKey * length), BUCKETS);
}

/** More than the stack that an engine wants free to compile a function, with the kernels' own frames on top. */
const RESERVED_FRAMES = 2000;

/** Throws now if the stack is nearly full, which would otherwise happen while keys are in the workspace. */
export function reserveStack(frames: number = RESERVED_FRAMES): number {
  return frames === 0 ? 0 : reserveStack(frames - 1) + 1;
}

function deal(job: Job, store: BlockStore, blocks: Int32Array[]): void {
  const { space, format, words, start } = job;
  space.onFlush = (bucket) => store.add(bucket, blocks[bucket]);
  for (let from = 0; from < words.length; from += CHUNK_WORDS) {
    space.wasm.deal(format, start, load(job, from, CHUNK_WORDS));
  }
  space.onFlush = undefined;
}

/** Writes the key at the start of the workspace to every place from `from` up to `to`. */
function fill({ words, wordsPerKey, inside }: Job, from: number, to: number): void {
  for (let filled = wordsPerKey; filled < CHUNK_WORDS; filled *= 2) inside.copyWithin(filled, 0, filled);
  for (; from < to; from += CHUNK_WORDS) words.set(inside.subarray(0, Math.min(CHUNK_WORDS, to - from)), from);
}

function collect(job: Job, store: BlockStore, blocks: Int32Array[]): void {
  const { space, format, words, wordsPerKey, inside, start } = job;
  let end = words.length;
  for (let bucket = blocks.length - 1; bucket >= 0; bucket--) {
    const constant = space.wasm.isConstantBucket(format, bucket) !== 0;
    const stored = store.take(bucket, constant ? undefined : inside);
    const pending = space.wasm.pendingBytes(bucket) / 4;
    const length = stored + pending;
    if (length === 0) continue;
    store.clearFrom(end - length);
    if (constant) {
      // Its block still begins with one of its codes, whether or not that was flushed.
      inside.set(blocks[bucket].subarray(0, wordsPerKey));
      space.wasm.finish(format, start, 1, after(start, 8));
      fill(job, end - length, end);
    } else {
      inside.set(blocks[bucket].subarray(0, pending), stored);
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
  return (BUCKETS + 1) * BLOCK_BYTES + 2 * keyBytes;
}

export function sortInPlace(space: Workspace, keys: KeyArray, descending: boolean): void {
  const firstBlock = BLOCK_BYTES * Math.ceil(space.heap / BLOCK_BYTES);
  const start = firstBlock + BUCKETS * BLOCK_BYTES;
  const words = new Int32Array(keys.buffer, keys.byteOffset, keys.byteLength / 4);
  const job: Job = {
    space,
    format: space.format(keyTypeOf(keys), descending),
    words,
    wordsPerKey: keys.BYTES_PER_ELEMENT / 4,
    inside: space.view('i32', start, words.length) as Int32Array,
    start,
  };

  if (isRun(job, false)) return;
  if (isRun(job, true)) {
    keyBits(keys).reverse();
    return;
  }
  chooseBuckets(job);
  const blocks = Array.from(
    { length: BUCKETS },
    (_, bucket) => space.view('i32', firstBlock + bucket * BLOCK_BYTES, BLOCK_BYTES / 4) as Int32Array,
  );
  const store = new BlockStore(words, BLOCK_BYTES / 4, blocks.length);
  reserveStack();
  space.wasm.startBlocks(firstBlock, BLOCK_BYTES);
  deal(job, store, blocks);
  collect(job, store, blocks);
}
