// The in-place sort cut in two, for threads that share memory: each deals some chunks, and then sorts some buckets.
// Between the two the memory may hold codes, so every thread must run the SIMD kernels.
import { type KeyArray, keyTypeOf } from '@bitonic/keys';
import { Copier } from '../arrays/shared-copy.ts';
import { BLOCK_WORDS, BUCKETS, Dealer } from './dealer.ts';
import { type DealtColumn, PAIR_DEALER_BYTES, withValues } from './pair-dealer.ts';
import { layOutRows, type Pairs, rowBytes } from './pair-sort.ts';
import { after, workspace } from './workspace.ts';

/** A copy to or from shared memory is slow to start, so blocks are this many times as long as those of one thread. */
const BLOCK_SCALE = 2;

/** The keys in a full block of {@link dealRows}. */
export function dealtBlockLength(keys: KeyArray): number {
  return (BLOCK_SCALE * BLOCK_WORDS * 4) / keys.BYTES_PER_ELEMENT;
}

/** How a dealt chunk is laid out: full blocks, and then the rest of each bucket in turn. */
export interface Dealt {
  /** The keys in a full block. */
  readonly blockLength: number;
  /** The bucket of each full block. */
  readonly blockBuckets: Uint8Array;
  /** The keys in the rest of each bucket. */
  readonly restLengths: Uint32Array;
}

/** Writes blocks one after the other over the rows that have been read. */
class BlockWriter {
  readonly #blockLength: number;
  readonly #keys: Copier;
  readonly #values: Copier | undefined;
  #written = 0;

  constructor({ space, blockLength }: Dealer, columns: readonly DealtColumn[], rows: readonly KeyArray[]) {
    this.#blockLength = blockLength;
    [this.#keys, this.#values] = rows.map((column, index) => {
      const blocks = space.view(keyTypeOf(column), columns[index].blocks[0].byteOffset, BUCKETS * blockLength);
      return new Copier(blocks, column);
    });
  }

  /** Writes the first `length` rows of a bucket's block. */
  write(bucket: number, length: number): void {
    const start = bucket * this.#blockLength;
    this.#keys.copy(start, start + length, this.#written);
    this.#values?.copy(start, start + length, this.#written);
    this.#written += length;
  }
}

/**
 * Deals keys into buckets, in place, and stably if they have values. The same splitters give the same buckets on every
 * thread.
 * @param rows The keys, and perhaps values. Both are of 32 or 64 bits.
 * @param splitters 1 to 255 sorted keys. A bucket ends at or near each.
 */
export function dealRows(rows: readonly KeyArray[], splitters: KeyArray, descending: boolean): Dealt {
  const [keys, values] = rows;
  const dealer = new Dealer(workspace(BLOCK_SCALE * PAIR_DEALER_BYTES), keys, descending, BLOCK_SCALE * BLOCK_WORDS);
  const { space, blockLength } = dealer;
  const pairs = values && withValues(dealer, values);
  dealer.splitNear(splitters, Boolean(pairs));

  const writer = new BlockWriter(dealer, pairs?.columns ?? [dealer], rows);
  const blockBuckets = new Uint8Array(Math.floor(keys.length / blockLength));
  let full = 0;
  (pairs ?? dealer).deal((bucket) => {
    writer.write(bucket, blockLength);
    blockBuckets[full++] = bucket;
  });
  const restLengths = new Uint32Array(splitters.length + 1).map((_, bucket) => {
    const length = space.wasm.pendingBytes(bucket) / keys.BYTES_PER_ELEMENT;
    writer.write(bucket, length);
    return length;
  });
  return { blockLength, blockBuckets: blockBuckets.subarray(0, full), restLengths };
}

/**
 * Sorts one bucket of dealt chunks. The columns of the result lie in the workspace, good until the next call on any
 * kernel.
 * @param pieces The start and the end of each of the bucket's parts in `dealt`, in input order: `length` rows in all.
 */
export function sortDealt(
  dealt: readonly KeyArray[],
  pieces: ArrayLike<number>,
  length: number,
  descending: boolean,
): readonly KeyArray[] {
  if (dealt.length > 1) {
    const space = workspace(length * rowBytes(dealt as Pairs));
    const { given, sort } = layOutRows(space, space.heap, dealt as Pairs, length, descending);
    for (const [column, region] of given.entries()) new Copier(dealt[column], region).gather(pieces);
    return sort();
  }
  const keyType = keyTypeOf(dealt[0]);
  const bytes = length * dealt[0].BYTES_PER_ELEMENT;
  const space = workspace(2 * bytes);
  const keys = space.view(keyType, space.heap, length);
  new Copier(dealt[0], keys).gather(pieces);
  space.wasm.finish(space.format(keyType, descending), space.heap, length, after(space.heap, bytes));
  return [keys];
}
