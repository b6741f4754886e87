// The first half of a sample sort: keys stream through the workspace and leave it as blocks of codes, each block of
// one bucket. Everything is copied as 32-bit words.
import { type KeyArray, keyTypeOf } from '@bitonic/keys';
import { Copier } from '../arrays/shared-copy.ts';
import { after, type Workspace } from './workspace.ts';

/** Keys come into the workspace this many words at a time, which the second-level cache holds. */
export const CHUNK_WORDS: number = 2 ** 13;

/** The buckets, and the block that each fills. Blocks are later read in no order, and shorter ones wait on memory. */
export const BUCKETS = 256;
export const BLOCK_WORDS = 1024;

/** Sampled keys for each bucket. With 8, a bucket is seldom more than twice the mean. */
const OVERSAMPLING = 8;

/** The workspace that the blocks take, with room to align them. */
export const DEALER_BYTES: number = (BUCKETS + 1) * 4 * BLOCK_WORDS;

export function wordsOf(keys: KeyArray): Int32Array {
  return new Int32Array(keys.buffer, keys.byteOffset, keys.byteLength / 4);
}

/** One array of 32-bit or 64-bit keys, and its place in a workspace. */
export class Dealer {
  readonly space: Workspace;
  readonly format: number;
  readonly words: Int32Array;
  readonly wordsPerKey: number;
  /** The keys in a full block. */
  readonly blockLength: number;
  /** The address after the blocks. */
  readonly start: number;
  /** The workspace from `start` on. */
  readonly inside: Int32Array;
  readonly blocks: readonly Int32Array[];

  constructor(space: Workspace, keys: KeyArray, descending: boolean, blockWords: number = BLOCK_WORDS) {
    const blockBytes = 4 * blockWords;
    const firstBlock = blockBytes * Math.ceil(space.heap / blockBytes);
    const view = (address: number, length: number) => space.view('i32', address, length) as Int32Array;
    this.space = space;
    this.format = space.format(keyTypeOf(keys), descending);
    this.words = wordsOf(keys);
    this.wordsPerKey = keys.BYTES_PER_ELEMENT / 4;
    this.blockLength = blockWords / this.wordsPerKey;
    this.start = firstBlock + BUCKETS * blockBytes;
    this.inside = view(this.start, Math.floor((space.capacity - (BUCKETS + 1) * blockBytes) / 4));
    this.blocks = Array.from({ length: BUCKETS }, (_, bucket) => view(firstBlock + bucket * blockBytes, blockWords));
    space.wasm.startBlocks(firstBlock, blockBytes);
  }

  /** A block for each bucket from `address` on, to take what travels with the keys. */
  mirrorBlocks(address: number, bytesPerKey: number): Int32Array[] {
    const bytes = this.blockLength * bytesPerKey;
    return this.blocks.map((_, bucket) => this.space.view('i32', address + bucket * bytes, bytes / 4) as Int32Array);
  }

  /**
   * The sample is random so that no input is bad; the result never depends on it.
   * @param stable Whether NaNs tie.
   */
  chooseBuckets(stable: boolean): void {
    const { space, format, words, wordsPerKey, inside, start } = this;
    const length = BUCKETS * OVERSAMPLING;
    const spacing = Math.floor(words.length / wordsPerKey / length);
    for (let i = 0; i < length; i++) {
      const key = i * spacing + Math.floor(Math.random() * spacing);
      for (let word = 0; word < wordsPerKey; word++) inside[i * wordsPerKey + word] = words[key * wordsPerKey + word];
    }
    space.wasm.sample(format, start, length, after(start, 4 * wordsPerKey * length), BUCKETS, Number(stable));
  }

  /** Ends a bucket at or near each of 1 to 255 sorted keys. The same splitters always give the same buckets. */
  splitNear(splitters: KeyArray, stable: boolean): void {
    this.inside.set(wordsOf(splitters));
    this.space.wasm.splitNear(this.format, this.start, splitters.length, Number(stable));
  }

  /**
   * Deals all the keys into the buckets last chosen. Full blocks never add up to more than has been read.
   * @param dealChunk Deals the `length` keys at `start`, which begin with key `first`. By default they go alone.
   */
  deal(
    onFull: (bucket: number) => void,
    dealChunk: (length: number, first: number) => void = (length) =>
      this.space.wasm.deal(this.format, this.start, length),
  ): void {
    const { space, wordsPerKey } = this;
    const copier = new Copier(this.words, this.inside);
    space.onFlush = onFull;
    try {
      for (let from = 0; from < this.words.length; from += CHUNK_WORDS) {
        const to = Math.min(from + CHUNK_WORDS, this.words.length);
        copier.copy(from, to, 0);
        dealChunk((to - from) / wordsPerKey, from / wordsPerKey);
      }
    } finally {
      space.onFlush = undefined;
    }
  }

  /** What is left in a bucket's block after dealing. */
  rest(bucket: number): Int32Array {
    return this.blocks[bucket].subarray(0, this.space.wasm.pendingBytes(bucket) / 4);
  }
}
