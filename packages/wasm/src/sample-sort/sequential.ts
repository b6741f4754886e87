// Sample sort on one thread, with blocks kept in place as in IPS4o. Touching fresh memory costs about as much as sorting
// it, so the blocks wait in the output and only one bucket at a time comes into the workspace.
import { keyTypeOf } from '@bitonic/keys';
import { after, type Route, type Workspace } from '../simd/workspace.ts';
import { type Columns, inPlace, rowsOf, type Sorting } from '../sorting.ts';
import { reserveStack } from '../stack.ts';
import { BLOCK_BYTES, BUCKET_ROOM_DIVISOR, MAX_BUCKETS } from '../tuning.ts';
import { BlockStore } from './block-store.ts';
import { Bucket, rowBytes, wholeSort } from './bucket-sort.ts';
import { Partition, partitionBytes } from './partition.ts';
import { chooseSplitters } from './splitters.ts';

/**
 * @param homes Where the blocks of each column wait, and the result goes.
 * @param limit The end of the workspace that a bucket may use.
 */
function sortThroughBlocks(space: Workspace, sorting: Sorting, homes: Columns, limit: number): void {
  const { payload, descending, input } = sorting;
  const splitters = chooseSplitters(input[0], MAX_BUCKETS, (keys) => wholeSort.sort(space, inPlace(descending, keys)));
  const partition = new Partition(space, sorting, splitters, BLOCK_BYTES);
  const stores = homes.map((home, column) => new BlockStore(home, partition.blocks[column]));
  const start = after(space.heap, partitionBytes(BLOCK_BYTES));
  // The most stored rows that the workspace takes at once. It keeps a block free for the rest of the bucket.
  const room = partition.blockLength * (Math.floor((limit - start) / rowBytes(sorting) / partition.blockLength) - 2);
  reserveStack();
  partition.run(0, (bucket) => {
    for (const store of stores) store.add(bucket);
  });

  const oversized: Columns[] = [];
  let end = input[0].length;
  for (let index = MAX_BUCKETS - 1; index >= 0; index--) {
    const bucketEnd = end;
    const constant = partition.isConstant(index);
    const fits = stores[0].lengthOf(index) <= room;
    // A bucket that is too long for the workspace moves to its place unsorted, in parts from the last to the first.
    for (let rest = partition.restLength(index); rest + stores[0].lengthOf(index) > 0; rest = 0) {
      const length = rest + Math.min(room, stores[0].lengthOf(index));
      const bucket = new Bucket(space, start, sorting, length);
      for (const [column, store] of stores.entries()) store.take(index, rest, bucket.columns[column]);
      const rows = fits && !constant ? bucket.sort() : bucket.columns;
      end -= length;
      // Once an argsort has its indices in order, it needs the keys no longer.
      if (payload === 'indices' && (fits || constant)) stores[1].write(rows[rows.length - 1], end);
      else for (const [column, store] of stores.entries()) store.write(rows[column], end);
    }
    if (!fits && !constant) oversized.push(rowsOf(homes, end, bucketEnd));
  }
  for (const rows of oversized) sortThroughBlocks(space, inPlace(descending, rows[0], rows[1]), rows, limit);
}

/** An argsort must leave the keys alone, so their blocks wait at the end of the workspace. */
function keyBlocksBytes({ payload, input }: Sorting): number {
  return payload === 'indices' ? after(0, input[0].byteLength) : 0;
}

export const sampleSort: Route = {
  workspaceBytes: (sorting) =>
    partitionBytes(BLOCK_BYTES) +
    Math.ceil(sorting.input[0].length / BUCKET_ROOM_DIVISOR) * rowBytes(sorting) +
    keyBlocksBytes(sorting),
  sort(space, sorting) {
    const { payload, input, output } = sorting;
    const limit = space.heap + space.capacity - keyBlocksBytes(sorting);
    const homes = payload === 'indices' ? [space.view(keyTypeOf(input[0]), limit, input[0].length), ...output] : output;
    sortThroughBlocks(space, sorting, homes, limit);
  },
};
