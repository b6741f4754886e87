// What a worker does for each kind of task.
import { overlap } from '@bitonic/keys/internal';
import {
  argsortKeySegments,
  argsortKeys,
  gatherKeys,
  mergeKeys,
  selectKeys,
  sortKeySegments,
  sortKeys,
} from '@bitonic/wasm';
import {
  addToEach,
  copyColumns,
  countUp,
  gatherPieces,
  partitionChunk,
  partitionChunkInJavaScript,
  rowsOf,
  sortBucket,
  sortKeyPairs,
} from '@bitonic/wasm/internal';
import type { Communicator } from '../ranks/communication/communicator.ts';
import { parallelSort } from '../ranks/parallel-sort.ts';
import { PieceCursor } from './piece-cursor.ts';
import type { Finding, Task } from './protocol.ts';

function sort({ payload, descending, input, output }: Task, firstIndex: number, offsets?: Uint32Array): void {
  if (payload === 'indices') {
    const options = { descending, out: output[0] as Uint32Array };
    addToEach(offsets ? argsortKeySegments(input[0], offsets, options) : argsortKeys(input[0], options), firstIndex);
    return;
  }
  for (const [index, column] of input.entries())
    if (!overlap(column, output[index])) copyColumns([column], [output[index]]);
  if (payload === 'values') sortKeyPairs(output[0], output[1], descending, offsets);
  else if (offsets) sortKeySegments(output[0], offsets, { descending });
  else sortKeys(output[0], { descending });
}

function sortBuckets(task: Task, lengths: readonly number[], constant: readonly boolean[]): void {
  const cursor = new PieceCursor(task.pieces ?? [0, task.input[0].length]);
  let start = 0;
  for (const [bucket, length] of lengths.entries()) {
    const output = rowsOf(task.output, start, start + length);
    // Keys that all tie are in order already, and may be far too many for a workspace.
    if (constant[bucket]) gatherPieces(task.input.slice(-output.length), cursor.take(length), output);
    else sortBucket({ ...task, output }, cursor.take(length));
    start += length;
  }
}

function select({ descending, input: [keys], output }: Task, firstIndex: number): void {
  const indices = selectKeys(keys, output[0].length, { descending });
  copyColumns([gatherKeys(keys, indices), addToEach(indices, firstIndex)], output);
}

function merge({ descending, input: [a, b], output: [into] }: Task): Finding {
  try {
    mergeKeys(a, b, { descending, into });
    return {};
  } catch (error) {
    if (error instanceof RangeError) return { unsorted: true };
    throw error;
  }
}

/**
 * Does one task.
 * @param connect This worker's communicator as one rank of several.
 */
export async function runTask(task: Task, connect: (rank: number, size: number) => Communicator): Promise<Finding> {
  const { work, payload, descending, input, output } = task;
  switch (work.kind) {
    case 'copy':
      copyColumns(input, output);
      break;
    case 'sort':
      sort(
        task,
        work.firstIndex,
        work.offsets?.map((offset) => offset - work.firstIndex),
      );
      break;
    case 'partition':
      return {
        pieces: (work.simd ? partitionChunk : partitionChunkInJavaScript)(task, work.splitters, work.firstIndex),
      };
    case 'buckets':
      sortBuckets(task, work.lengths, work.constant);
      break;
    case 'select':
      select(task, work.firstIndex);
      break;
    case 'merge':
      return merge(task);
    case 'rank': {
      const values = payload === 'indices' ? countUp(output[0] as Uint32Array, work.firstIndex) : input.at(1);
      const options = { strategy: work.strategy, descending, values };
      const sorted = await parallelSort(connect(work.rank, work.size), input[0], options);
      copyColumns((sorted.values ? [sorted.keys, sorted.values] : [sorted.keys]).slice(-output.length), output);
    }
  }
  return {};
}
