import type { Dealt } from '@bitonic/wasm/internal';
import { boundsOf } from '../numbers.ts';

/** The places of the words before the pages. */
const [CHUNKS_LEFT, SPOILED, CHUNKS, BUCKETS, PAGE_LENGTH, ROWS] = [0, 1, 2, 3, 4, 5];

/**
 * Shared memory in which workers note where they dealt each bucket's rows. With it they pass from dealing to sorting
 * among themselves; a round trip through the pool would leave every core idle.
 *
 * ```text
 * ledger  | counts | the rows of each bucket | a page for each chunk … |
 * page    | where each bucket's pieces begin, and their end | a start and an end row for each piece … |
 * ```
 */
export class Ledger {
  readonly words: Uint32Array;
  readonly #counts: Int32Array;

  constructor(words: Uint32Array) {
    this.words = words;
    this.#counts = new Int32Array(words.buffer, words.byteOffset, ROWS);
  }

  /** A blank ledger for chunks of at most `blocks` full blocks. */
  static create(allocate: (length: number) => Uint32Array, chunks: number, buckets: number, blocks: number): Ledger {
    const pageLength = buckets + 1 + 2 * (blocks + buckets);
    const words = allocate(ROWS + buckets + chunks * pageLength).fill(0, 0, ROWS + buckets);
    words[CHUNKS_LEFT] = words[CHUNKS] = chunks;
    words[BUCKETS] = buckets;
    words[PAGE_LENGTH] = pageLength;
    return new Ledger(words);
  }

  /** Whether some chunk could not be dealt. */
  get spoiled(): boolean {
    return Atomics.load(this.#counts, SPOILED) !== 0;
  }

  /** Notes a chunk that begins at row `start`. Every chunk is noted once, with no `dealt` if dealing it failed. */
  note(chunk: number, start: number, dealt: Dealt | undefined): void {
    if (dealt) this.#write(this.#pageAt(chunk), start, dealt);
    else Atomics.store(this.#counts, SPOILED, 1);
    if (Atomics.sub(this.#counts, CHUNKS_LEFT, 1) === 1) Atomics.notify(this.#counts, CHUNKS_LEFT);
  }

  /** Blocks until every chunk is noted. */
  waitForChunks(): void {
    for (;;) {
      const left = Atomics.load(this.#counts, CHUNKS_LEFT);
      if (left === 0) return;
      Atomics.wait(this.#counts, CHUNKS_LEFT, left);
    }
  }

  /** The row at which each bucket starts once sorted, and then the count of rows. */
  bounds(): number[] {
    return boundsOf(this.words.subarray(ROWS, ROWS + this.words[BUCKETS]));
  }

  /** The start and the end of each of a bucket's pieces, in input order. */
  piecesOf(bucket: number): number[] {
    const { words } = this;
    const pieces: number[] = [];
    for (let chunk = 0; chunk < words[CHUNKS]; chunk++) {
      const entry = this.#pageAt(chunk) + bucket;
      for (let at = words[entry]; at < words[entry + 1]; at++) pieces.push(words[at]);
    }
    return pieces;
  }

  #pageAt(chunk: number): number {
    return ROWS + this.words[BUCKETS] + chunk * this.words[PAGE_LENGTH];
  }

  #write(page: number, start: number, { blockBuckets, blockLength, restLengths }: Dealt): void {
    const { words } = this;
    const buckets = words[BUCKETS];
    // First the full blocks of each bucket, and then where its next piece goes.
    const next = new Uint32Array(buckets);
    for (let i = 0; i < blockBuckets.length; i++) next[blockBuckets[i]]++;
    words[page] = page + buckets + 1;
    for (let bucket = 0; bucket < buckets; bucket++) {
      Atomics.add(words, ROWS + bucket, next[bucket] * blockLength + restLengths[bucket]);
      words[page + bucket + 1] = words[page + bucket] + 2 * (next[bucket] + 1);
      next[bucket] = words[page + bucket];
    }
    let row = start;
    function add(bucket: number, length: number): void {
      words[next[bucket]++] = row;
      row += length;
      words[next[bucket]++] = row;
    }
    for (let i = 0; i < blockBuckets.length; i++) add(blockBuckets[i], blockLength);
    for (let bucket = 0; bucket < buckets; bucket++) add(bucket, restLengths[bucket]);
  }
}
