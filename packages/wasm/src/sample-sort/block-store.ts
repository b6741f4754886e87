const FREE = -1;

/**
 * Keeps the full blocks of a sample sort in the part of the caller's array that has been read already, and later
 * moves them out of the way of the result, which fills the array from its end:
 *
 * ```text
 * dealing     | blocks of any bucket … |  free  | keys not yet read …        |
 * collecting  | blocks, and the slots they left |  the last buckets, sorted  |
 * ```
 *
 * Positions and lengths are in 32-bit words.
 */
export class BlockStore {
  readonly #words: Int32Array;
  readonly #blockLength: number;
  /** A block is numbered by the slot that it is first written to. */
  readonly #slotOf: Int32Array;
  readonly #blockIn: Int32Array;
  /** The blocks of each bucket, as a linked list. */
  readonly #newest: Int32Array;
  readonly #previous: Int32Array;
  readonly #lengths: Uint32Array;
  readonly #freeSlots: Int32Array;
  #freeCount: number;
  #blockCount = 0;
  /** The slots from here on belong to the result. */
  #slotCount: number;

  constructor(words: Int32Array, blockLength: number, buckets: number) {
    const slots = Math.floor(words.length / blockLength);
    this.#words = words;
    this.#blockLength = blockLength;
    this.#slotCount = slots;
    this.#slotOf = new Int32Array(slots);
    this.#blockIn = new Int32Array(slots).fill(FREE);
    this.#newest = new Int32Array(buckets).fill(FREE);
    this.#previous = new Int32Array(slots);
    this.#lengths = new Uint32Array(buckets);
    // A stack with slot 0 on top, so that blocks follow the reading of the array.
    this.#freeSlots = new Int32Array(2 * slots).map((_, i) => slots - 1 - i);
    this.#freeCount = slots;
  }

  #place(block: number): number {
    let slot: number;
    do slot = this.#freeSlots[--this.#freeCount];
    while (slot >= this.#slotCount);
    this.#slotOf[block] = slot;
    this.#blockIn[slot] = block;
    return slot * this.#blockLength;
  }

  add(bucket: number, contents: Int32Array): void {
    const block = this.#blockCount++;
    this.#previous[block] = this.#newest[bucket];
    this.#newest[bucket] = block;
    this.#lengths[bucket] += this.#blockLength;
    this.#words.set(contents, this.#place(block));
  }

  /** The total length of the blocks that a bucket holds. */
  lengthOf(bucket: number): number {
    return this.#lengths[bucket];
  }

  /** Frees the last blocks of a bucket, `length` words in all, copying them in order to the start of `into` if given. */
  take(bucket: number, length: number, into?: Int32Array): void {
    this.#lengths[bucket] -= length;
    for (let at = length - this.#blockLength; at >= 0; at -= this.#blockLength) {
      const block = this.#newest[bucket];
      const slot = this.#slotOf[block];
      this.#newest[bucket] = this.#previous[block];
      into?.set(this.#words.subarray(slot * this.#blockLength, (slot + 1) * this.#blockLength), at);
      this.#blockIn[slot] = FREE;
      this.#freeSlots[this.#freeCount++] = slot;
    }
  }

  /** Moves every block to before `start`. They fit, as what is not yet in the result has `start` words in all. */
  clearFrom(start: number): void {
    const end = this.#slotCount;
    this.#slotCount = Math.min(end, Math.floor(start / this.#blockLength));
    for (let slot = this.#slotCount; slot < end; slot++) {
      if (this.#blockIn[slot] === FREE) continue;
      const from = slot * this.#blockLength;
      this.#words.copyWithin(this.#place(this.#blockIn[slot]), from, from + this.#blockLength);
    }
  }
}
