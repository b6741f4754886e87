// The same phases as tasks for several threads: each partitions some chunks of the input, and then sorts some buckets.
import type { KeyArray } from '@bitonic/keys';
import { Copier } from '../arrays/shared-copy.ts';
import { createLike } from '../arrays/views.ts';
import { withKernels } from '../engine.ts';
import { workspace } from '../simd/workspace.ts';
import { type Columns, inPlace, type Sorting } from '../sorting.ts';
import { WORKER_BLOCK_BYTES } from '../tuning.ts';
import { Bucket, copyColumns, rowBytes } from './bucket-sort.ts';
import { Partition, partitionBytes } from './partition.ts';

/** How a partitioned chunk is laid out: *pieces* one after the other, each some rows of one bucket in input order. */
export interface Pieces {
  /** The bucket of each piece. */
  readonly buckets: readonly number[];
  /** The rows of each piece. */
  readonly lengths: readonly number[];
  /** For each bucket, whether its keys all tie. */
  readonly constant: readonly boolean[];
}

/** Writes blocks to the output one after the other, and notes them as pieces. */
class PieceWriter {
  readonly buckets: number[] = [];
  readonly lengths: number[] = [];
  readonly #blockLength: number;
  readonly #keys: Copier;
  readonly #payload: Copier | undefined;
  #written = 0;

  constructor({ blocks, blockLength }: Partition, output: Columns) {
    this.#blockLength = blockLength;
    this.#keys = new Copier(blocks[0], output[0]);
    this.#payload = blocks[1] && new Copier(blocks[1], output[1]);
  }

  /** Writes the first `length` rows of a bucket's block. */
  write(bucket: number, length: number): void {
    const start = bucket * this.#blockLength;
    this.#keys.copy(start, start + length, this.#written);
    this.#payload?.copy(start, start + length, this.#written);
    this.buckets.push(bucket);
    this.lengths.push(length);
    this.#written += length;
  }

  /** Writes what is left in the blocks after the partition has run. */
  finish(partition: Partition, buckets: number): Pieces {
    const constant: boolean[] = [];
    for (let bucket = 0; bucket < buckets; bucket++) {
      this.write(bucket, partition.restLength(bucket));
      constant.push(partition.isConstant(bucket));
    }
    return { buckets: this.buckets, lengths: this.lengths, constant };
  }
}

/**
 * Partitions a chunk with the SIMD kernels. The output has a column of keys whatever the payload, and may be the input.
 * @param firstIndex The index of the chunk's first row, if the payload is indices.
 */
export function partitionChunk(sorting: Sorting, splitters: KeyArray, firstIndex: number): Pieces {
  const space = workspace(partitionBytes(WORKER_BLOCK_BYTES));
  const partition = new Partition(space, sorting, splitters, WORKER_BLOCK_BYTES);
  const writer = new PieceWriter(partition, sorting.output);
  partition.run(firstIndex, (bucket) => writer.write(bucket, partition.blockLength));
  return writer.finish(partition, splitters.length + 1);
}

/** Lays pieces of each column end to end in its counterpart. `bounds` has the start and the end of each piece. */
export function gatherPieces(from: Columns, bounds: ArrayLike<number>, to: Columns): void {
  for (let column = 0; column < to.length; column++) new Copier(from[column], to[column]).gather(bounds);
}

/**
 * Sorts one bucket into the output. The input is partitioned chunks, and has a column for any payload.
 * @param bounds The start and the end of each of the bucket's pieces, in input order.
 */
export function sortBucket(sorting: Sorting, bounds: ArrayLike<number>): void {
  const { descending, input, output } = sorting;
  const { length } = output[0];
  withKernels((kernels) => {
    if (kernels.kind === 'simd') {
      const space = workspace(length * rowBytes(sorting));
      const bucket = new Bucket(space, space.heap, sorting, length);
      gatherPieces(input, bounds, bucket.columns);
      copyColumns(bucket.sort(), output);
    } else {
      const rows = input.map((column) => createLike(column, length));
      gatherPieces(input, bounds, rows);
      kernels.sort(inPlace(descending, rows[0], rows[1]));
      copyColumns(rows.slice(-output.length), output);
    }
  });
}
