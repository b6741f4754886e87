import type { Dealt } from '@bitonic/wasm/internal';

/** The places of the words before the pages. */
const [FED, CLAIMED, DEALT, CANCELLED, CHUNKS, BUCKETS, PAGE_LENGTH, ROWS] = [0, 1, 2, 3, 4, 5, 6, 7];

/** A chunk to deal, or a bucket to sort. */
export interface Step {
  readonly kind: 'deal' | 'sort';
  readonly index: number;
}

/**
 * Shared memory in which workers claim the steps of a sort, and note where they dealt each bucket's rows.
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
    words[CHUNKS] = chunks;
    words[BUCKETS] = buckets;
    words[PAGE_LENGTH] = pageLength;
    return new Ledger(words);
  }

  /** Notes that the next chunk's rows are in shared memory. */
  noteFed(): void {
    this.#advance(FED, 1);
  }

  /** Takes the next step, and blocks until it can be done. There is none once all are taken, or after a cancel. */
  claim(): Step | undefined {
    const chunks = this.words[CHUNKS];
    const step = Atomics.add(this.#counts, CLAIMED, 1);
    if (step >= chunks + this.words[BUCKETS]) return undefined;
    if (step < chunks) this.#waitFor(FED, step + 1);
    else this.#waitFor(DEALT, chunks);
    if (Atomics.load(this.#counts, CANCELLED) !== 0) return undefined;
    return step < chunks ? { kind: 'deal', index: step } : { kind: 'sort', index: step - chunks };
  }

  /** Notes how a chunk that begins at row `start` was dealt. */
  noteDealt(chunk: number, start: number, dealt: Dealt): void {
    this.#write(this.#pageAt(chunk), start, dealt);
    this.#advance(DEALT, 1);
  }

  /** Ends every wait. Whoever calls this must also fail the call. */
  cancel(): void {
    Atomics.store(this.#counts, CANCELLED, 1);
    for (const count of [FED, DEALT]) this.#advance(count, this.words[CHUNKS]);
  }

  /** The start and the end of a bucket's rows in the result. */
  placeOf(bucket: number): [number, number] {
    let start = 0;
    for (let before = 0; before < bucket; before++) start += this.words[ROWS + before];
    return [start, start + this.words[ROWS + bucket]];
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

  #advance(count: number, by: number): void {
    Atomics.add(this.#counts, count, by);
    Atomics.notify(this.#counts, count);
  }

  #waitFor(count: number, least: number): void {
    for (;;) {
      const seen = Atomics.load(this.#counts, count);
      if (seen >= least) return;
      Atomics.wait(this.#counts, count, seen);
    }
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
