// The in-place sort cut in two, for ranks that swap buckets in between. Buckets hold codes, so every rank must run the
// SIMD kernels.
import { type KeyArray, type KeyType, keyTypeOf } from '@bitonic/keys';
import { BlockStore } from '../sample-sort/block-store.ts';
import { BLOCK_WORDS, BUCKETS, CHUNK_WORDS, DEALER_BYTES, Dealer } from './dealer.ts';
import { Pile } from './pile.ts';
import { after, type Workspace, workspace } from './workspace.ts';

/**
 * An array of 32-bit or 64-bit keys, dealt into buckets in place. Each bucket can be packed or sorted once, to a place
 * in the array. The buckets that are left move to before that place, and must fit there. Other kernels may run between
 * any two calls.
 */
export class DealtKeys {
  /** How many keys each bucket was dealt. */
  readonly lengths: readonly number[];
  readonly #keyType: KeyType;
  readonly #descending: boolean;
  readonly #words: Int32Array;
  readonly #wordsPerKey: number;
  readonly #pile: Pile;
  #space: Workspace;

  /** @param splitters 1 to 255 sorted keys. A bucket ends at or near each, and at the same key on every rank. */
  constructor(keys: KeyArray, splitters: KeyArray, descending: boolean) {
    this.#space = workspace(DEALER_BYTES + 4 * CHUNK_WORDS);
    const dealer = new Dealer(this.#space, keys, descending);
    const store = new BlockStore(dealer.words, BLOCK_WORDS, BUCKETS);
    dealer.splitNear(splitters, false);
    dealer.deal((bucket) => store.add(bucket, dealer.blocks[bucket]));
    const rests = Array.from({ length: splitters.length + 1 }, (_, bucket) => dealer.rest(bucket));
    this.#keyType = keyTypeOf(keys);
    this.#descending = descending;
    this.#words = dealer.words;
    this.#wordsPerKey = dealer.wordsPerKey;
    this.#pile = new Pile(store, rests);
    this.lengths = rests.map((_, bucket) => this.#pile.lengthOf(bucket) / dealer.wordsPerKey);
  }

  /** Writes a bucket in one piece from key `at` on, for {@link DealtKeys.sort} here or on another rank. */
  pack(bucket: number, at: number): void {
    this.#write(this.#gather(bucket, []), at);
  }

  /**
   * Sorts packed pieces of one bucket, and writes keys `start` up to `end` of their order from key `at` on.
   * @param own The bucket, if this array's keys of it were not packed and are to join them.
   */
  sort(own: number | undefined, pieces: readonly Uint8Array[], start: number, end: number, at: number): void {
    const words = this.#gather(own, pieces);
    const { wasm, heap } = this.#space;
    const format = this.#space.format(this.#keyType, this.#descending);
    wasm.finish(format, heap, words.length / this.#wordsPerKey, after(heap, words.byteLength));
    this.#write(words.subarray(start * this.#wordsPerKey, end * this.#wordsPerKey), at);
  }

  /** Brings codes to the start of the workspace, with as much room to spare. */
  #gather(own: number | undefined, pieces: readonly Uint8Array[]): Int32Array {
    let filled = own === undefined ? 0 : 4 * this.#wordsPerKey * this.lengths[own];
    const length = pieces.reduce((sum, piece) => sum + piece.length, filled);
    // A workspace beyond the kept one is fresh memory, so it serves every bucket that fits.
    if (2 * length > this.#space.capacity) this.#space = workspace(2 * length);
    const words = this.#space.view('i32', this.#space.heap, length / 4) as Int32Array;
    const bytes = this.#space.view('u8', this.#space.heap, length) as Uint8Array;
    if (own !== undefined) this.#pile.take(own, words);
    for (const piece of pieces) {
      bytes.set(piece, filled);
      filled += piece.length;
    }
    return words;
  }

  #write(words: Int32Array, at: number): void {
    this.#pile.store.clearFrom(at * this.#wordsPerKey);
    this.#words.set(words, at * this.#wordsPerKey);
  }
}
