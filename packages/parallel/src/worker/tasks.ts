import type { KeyArray } from '@bitonic/keys';
import {
  argsortKeySegments,
  argsortKeys,
  gatherKeys,
  mergeKeyRuns,
  selectKeys,
  sortKeySegments,
  sortKeys,
} from '@bitonic/wasm';
import { copy, range } from '@bitonic/wasm/internal';
import type { Columns } from '../columns.ts';
import type { Communicator } from '../communicator.ts';
import { parallelSort } from '../parallel-sort.ts';
import { partition } from './partition.ts';
import { countUp, piecesOf, type Task } from './protocol.ts';

function fill(task: Task): void {
  const { columns, source, firstIndex } = task;
  const pieces = piecesOf(task);
  source?.forEach((from, column) => {
    for (let i = 0, at = 0; i < pieces.length; at += pieces[i + 1] - pieces[i], i += 2) {
      copy(range(from, pieces[i], pieces[i + 1]), columns[column], at);
    }
  });
  if (firstIndex !== undefined) countUp(columns[1], firstIndex);
}

function reorder(columns: Columns, order: Uint32Array): void {
  for (const column of columns) gatherKeys(column, order, column);
}

/** Returns nothing, or no indices at all if a run is not sorted: only the pool can say where in the caller's arrays. */
function merge(keys: KeyArray, firstLength: number, descending: boolean): Uint32Array | undefined {
  try {
    mergeKeyRuns(keys, Uint32Array.of(0, firstLength, keys.length), { descending });
    return undefined;
  } catch (error) {
    if (error instanceof RangeError) return new Uint32Array(0);
    throw error;
  }
}

/**
 * Does one task, and returns the indices that it found, if it finds any.
 * @param connect This worker's communicator as one rank of several.
 */
export async function runTask(
  task: Task,
  connect: (rank: number, size: number) => Communicator,
): Promise<Uint32Array | undefined> {
  fill(task);
  const { work, columns, descending } = task;
  const keys = columns[0];
  const values = columns.at(1);
  switch (work.kind) {
    case 'partition':
      return partition(columns, work.splitter, descending);
    case 'select':
      return selectKeys(keys, work.k, { descending });
    case 'sort':
      if (values) reorder(columns, argsortKeys(keys, { descending }));
      else sortKeys(keys, { descending });
      break;
    case 'segments': {
      const offsets = work.offsets.map((offset) => offset - work.offsets[0]);
      if (values) reorder(columns, argsortKeySegments(keys, offsets, { descending }));
      else sortKeySegments(keys, offsets, { descending });
      break;
    }
    case 'merge':
      return merge(keys, work.firstLength, descending);
    case 'rank': {
      const options = { strategy: work.strategy, descending, values };
      const sorted = await parallelSort(connect(work.rank, work.size), keys, options);
      copy(sorted.keys, keys);
      if (values && sorted.values) copy(sorted.values, values);
    }
  }
  return undefined;
}
