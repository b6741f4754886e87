import { firstWhere } from '@bitonic/wasm/internal';
import { boundsOf, listOf } from '../numbers.ts';

/** Where the buckets that all ranks have dealt go. Every rank works out the same. */
export class Routes {
  /** Where each rank's part starts in the whole order, and then where the last ends. */
  readonly ranks: readonly number[];
  /** The same for the buckets. */
  readonly buckets: readonly number[];
  /** For each rank, the same for the buckets among the keys that it packs, which are those that do not stay. */
  readonly packed: readonly (readonly number[])[];

  /** @param dealt How many keys each rank dealt to each bucket. */
  constructor(counts: readonly number[], dealt: readonly ArrayLike<number>[]) {
    const boundsBy = (lengthOf: (bucket: number) => number) => boundsOf(listOf(dealt[0].length, lengthOf));
    this.ranks = boundsOf(counts);
    this.buckets = boundsBy((bucket) => dealt.reduce((sum, lengths) => sum + lengths[bucket], 0));
    this.packed = dealt.map((lengths, rank) => boundsBy((bucket) => (this.stays(rank, bucket) ? 0 : lengths[bucket])));
  }

  /** The length of the longest bucket. */
  get longest(): number {
    return Math.max(...this.buckets.slice(1).map((end, bucket) => end - this.buckets[bucket]));
  }

  /** Whether the bucket lies wholly in the rank's part. */
  stays(rank: number, bucket: number): boolean {
    return this.buckets[bucket] >= this.ranks[rank] && this.buckets[bucket + 1] <= this.ranks[rank + 1];
  }

  /** The first bucket that reaches into the rank's part, and the one after the last. */
  needs(rank: number): [first: number, end: number] {
    const { buckets } = this;
    const [start, end] = [this.ranks[rank], this.ranks[rank + 1]];
    const first = firstWhere(0, buckets.length - 1, (bucket) => buckets[bucket + 1] > start);
    return [first, start === end ? first : firstWhere(first, buckets.length - 1, (bucket) => buckets[bucket] >= end)];
  }

  /** The start and the end of what one rank sends to another, or keeps, among the keys that it packs. */
  parcel(from: number, to: number): [start: number, end: number] {
    const [first, end] = this.needs(to);
    return [this.packed[from][first], this.packed[from][end]];
  }
}
