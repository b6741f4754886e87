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

/**
 * Partitions a chunk with the SIMD kernels. The output has a column of keys whatever the payload, and may be the input.
 * @param firstIndex The index of the chunk's first row, if the payload is indices.
 */
export function partitionChunk(sorting: Sorting, splitters: KeyArray, firstIndex: number): Pieces {
  const space = workspace(partitionBytes(WORKER_BLOCK_BYTES));
  const partition = new Partition(space, sorting, splitters, WORKER_BLOCK_BYTES);
  const { blocks, blockLength } = partition;
  const copiers = blocks.map((column, index) => new Copier(column, sorting.output[index]));
  const pieces = { buckets: [] as number[], lengths: [] as number[], constant: [] as boolean[] };
  let written = 0;
  function write(bucket: number, length: number): void {
    for (const copier of copiers) copier.copy(bucket * blockLength, bucket * blockLength + length, written);
    pieces.buckets.push(bucket);
    pieces.lengths.push(length);
    written += length;
  }
  partition.run(firstIndex, (bucket) => write(bucket, blockLength));
  for (let bucket = 0; bucket <= splitters.length; bucket++) {
    write(bucket, partition.restLength(bucket));
    pieces.constant.push(partition.isConstant(bucket));
  }
  return pieces;
}

/** Lays pieces of each column end to end in its counterpart. `bounds` has the start and the end of each piece. */
export function gatherPieces(from: Columns, bounds: ArrayLike<number>, to: Columns): void {
  for (const [index, column] of to.entries()) new Copier(from[index], column).gather(bounds);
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
