import type { KeyArray } from '@bitonic/keys';
import { Copier, copyShared } from '../arrays/shared-copy.ts';
import { copy } from '../arrays/views.ts';
import { MAX_BUCKETS } from '../tuning.ts';

const FREE = -1;

/**
 * Keeps the full blocks of one column in the part of its array that has been read already, and later moves them out of
 * the way of the result, which fills the array from its end:
 *
 * ```text
 * partitioning  | blocks of any bucket … |  free  | rows not yet read …        |
 * sorting       | blocks, and the slots they left |  the last buckets, sorted  |
 * ```
 */
export class BlockStore {
  readonly #array: KeyArray;
  readonly #blocks: KeyArray;
  readonly #copier: Copier;
  readonly #blockLength: number;
  /** Blocks are numbered in the order in which they are added. */
  readonly #slotOf: Int32Array;
  readonly #blockIn: Int32Array;
  /** The blocks of each bucket, as a linked list. */
  readonly #newest = new Int32Array(MAX_BUCKETS).fill(FREE);
  readonly #previous: Int32Array;
  readonly #lengths = new Uint32Array(MAX_BUCKETS);
  readonly #freeSlots: Int32Array;
  #freeCount: number;
  #blockCount = 0;
  /** The slots from here on belong to the result. */
  #slotCount: number;

  /** @param blocks The same column of a partition's blocks. */
  constructor(array: KeyArray, blocks: KeyArray) {
    this.#blockLength = blocks.length / MAX_BUCKETS;
    const slots = Math.floor(array.length / this.#blockLength);
    this.#array = array;
    this.#blocks = blocks;
    this.#copier = new Copier(blocks, array);
    this.#slotCount = slots;
    this.#slotOf = new Int32Array(slots);
    this.#blockIn = new Int32Array(slots).fill(FREE);
    this.#previous = new Int32Array(slots);
    // A stack with slot 0 on top, so that blocks follow the reading of the array.
    this.#freeSlots = new Int32Array(2 * slots);
    for (let i = 0; i < slots; i++) this.#freeSlots[i] = slots - 1 - i;
    this.#freeCount = slots;
  }

  /** Gives a block a free slot, and returns the slot's first row. */
  #place(block: number): number {
    let slot: number;
    do slot = this.#freeSlots[--this.#freeCount];
    while (slot >= this.#slotCount);
    this.#slotOf[block] = slot;
    this.#blockIn[slot] = block;
    return slot * this.#blockLength;
  }

  /** Stores the full block of a bucket. */
  add(bucket: number): void {
    const block = this.#blockCount++;
    this.#previous[block] = this.#newest[bucket];
    this.#newest[bucket] = block;
    this.#lengths[bucket] += this.#blockLength;
    this.#copier.copy(bucket * this.#blockLength, (bucket + 1) * this.#blockLength, this.#place(block));
  }

  /** The rows in the stored blocks of a bucket. */
  lengthOf(bucket: number): number {
    return this.#lengths[bucket];
  }

  /**
   * Fills `into` with the last rows of a bucket, in input order: stored blocks, which it frees, and then `restLength`
   * rows of the block that never filled.
   */
  take(bucket: number, restLength: number, into: KeyArray): void {
    const blockLength = this.#blockLength;
    const stored = into.length - restLength;
    const copier = new Copier(this.#array, into);
    this.#lengths[bucket] -= stored;
    for (let at = stored - blockLength; at >= 0; at -= blockLength) {
      const block = this.#newest[bucket];
      const slot = this.#slotOf[block];
      this.#newest[bucket] = this.#previous[block];
      copier.copy(slot * blockLength, (slot + 1) * blockLength, at);
      this.#blockIn[slot] = FREE;
      this.#freeSlots[this.#freeCount++] = slot;
    }
    copy(this.#blocks.subarray(bucket * blockLength, bucket * blockLength + restLength), into, stored);
  }

  /** Writes finished rows from row `start` on. Every stored block first moves to before `start`, where all must fit. */
  write(rows: KeyArray, start: number): void {
    const end = this.#slotCount;
    this.#slotCount = Math.min(end, Math.floor(start / this.#blockLength));
    for (let slot = this.#slotCount; slot < end; slot++) {
      if (this.#blockIn[slot] === FREE) continue;
      const from = slot * this.#blockLength;
      Uint8Array.prototype.copyWithin.call(
        this.#array,
        this.#place(this.#blockIn[slot]),
        from,
        from + this.#blockLength,
      );
    }
    copyShared(rows, this.#array, start);
  }
}
