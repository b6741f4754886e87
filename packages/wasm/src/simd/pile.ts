import type { BlockStore } from '../sample-sort/block-store.ts';

/** What was dealt to every bucket: its full blocks, and then its rest. Lengths are in 32-bit words. */
export class Pile {
  readonly store: BlockStore;
  readonly #rests: readonly Int32Array[];

  /** It copies the rests, so that the workspace is free for other calls. */
  constructor(store: BlockStore, rests: readonly Int32Array[]) {
    this.store = store;
    this.#rests = rests.map((rest) => rest.slice());
  }

  /** The length of a bucket that has not been taken. */
  lengthOf(bucket: number): number {
    return this.store.lengthOf(bucket) + this.#rests[bucket].length;
  }

  /** Copies a bucket to the start of `into`, and frees its blocks. */
  take(bucket: number, into: Int32Array): void {
    const stored = this.store.lengthOf(bucket);
    this.store.take(bucket, stored, into);
    into.set(this.#rests[bucket], stored);
  }
}
