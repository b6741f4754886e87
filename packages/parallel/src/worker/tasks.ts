import type { KeyArray } from '@bitonic/keys';
import {
  argsortKeySegments,
  argsortKeys,
  gatherKeys,
  kernelKind,
  mergeKeyRuns,
  selectKeys,
  sortKeySegments,
  sortKeys,
} from '@bitonic/wasm';
import {
  copy,
  copyShared,
  dealRows,
  partitionKeys,
  partitionOrder,
  range,
  sortDealt,
  sortKeyPairs,
} from '@bitonic/wasm/internal';
import { type Columns, columnsIn } from '../columns.ts';
import type { Communicator } from '../communicator.ts';
import { parallelSort } from '../parallel-sort.ts';
import { countUp, type Finding, piecesOf, rowsIn, type Task } from './protocol.ts';

/** The most rows of a bucket that is sorted in private memory. */
const MAX_SCRATCH_ROWS = 2 ** 20;
let scratch: Uint8Array | undefined;

/** Returns the task's rows, in one piece. Those of a bucket come to memory that is still in the cache from the last. */
function gather(task: Task): Columns {
  const { work, columns, source } = task;
  if (!source || work.kind === 'sort-dealt') return columns;
  const { length } = columns[0];
  let rows = columns;
  if (work.kind === 'sort' && length <= MAX_SCRATCH_ROWS) {
    scratch ??= new Uint8Array(2 * 8 * MAX_SCRATCH_ROWS);
    rows = columnsIn(scratch, columns, length);
  }
  const pieces = piecesOf(task);
  for (const [column, from] of source.entries()) {
    for (let i = 0, at = 0; i < pieces.length; at += pieces[i + 1] - pieces[i], i += 2) {
      copyShared(range(from, pieces[i], pieces[i + 1]), rows[column], at);
    }
  }
  return rows;
}

/** Writes the rows to the task's columns in an order. Values that are indices follow from the order itself. */
function reorder({ columns, firstIndex }: Task, rows: Columns, order: Uint32Array, valuesOnly: boolean): void {
  const [keys, values] = columns;
  if (!valuesOnly) gatherKeys(rows[0], order, keys);
  if (firstIndex === undefined) gatherKeys(rows[1], order, values);
  else if (firstIndex === 0) copyShared(order, values);
  else for (let i = 0; i < order.length; i++) values[i] = firstIndex + order[i];
}

/** Copies sorted rows to the task's columns, from row `at` on. */
function deliver({ columns }: Task, rows: Columns, at: number, indicesOnly: boolean): void {
  for (let column = Number(indicesOnly); column < rows.length; column++) copyShared(rows[column], columns[column], at);
}

function sortBuckets(task: Task, buckets: readonly Uint32Array[], indicesOnly: boolean): void {
  let at = 0;
  for (const pieces of buckets) {
    const length = rowsIn(pieces);
    deliver(task, sortDealt(task.source as Columns, pieces, length, task.descending), at, indicesOnly);
    at += length;
  }
}

function sortRows(task: Task, rows: Columns, indicesOnly: boolean): void {
  const { descending } = task;
  if (rows.length > 1) sortKeyPairs(rows[0], rows[1], descending);
  else sortKeys(rows[0], { descending });
  if (rows !== task.columns) deliver(task, rows, 0, indicesOnly);
}

function merge(keys: KeyArray, firstLength: number, descending: boolean): Finding {
  try {
    mergeKeyRuns(keys, Uint32Array.of(0, firstLength, keys.length), { descending });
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
  const rows = gather(task);
  const { work, descending, firstIndex } = task;
  const keys = rows[0];
  const values = rows.at(1);
  switch (work.kind) {
    case 'partition': {
      if (!values) return { bounds: partitionKeys(keys, work.splitters, descending) };
      const { bounds, order } = partitionOrder(keys, work.splitters, descending);
      reorder(task, rows, order, false);
      return { bounds };
    }
    case 'deal':
      if (values && firstIndex !== undefined) countUp(values, firstIndex);
      return kernelKind() === 'simd' ? { dealt: dealRows(rows, work.splitters, descending) } : {};
    case 'sort-dealt':
      sortBuckets(task, work.buckets, work.indicesOnly);
      break;
    case 'select':
      return { indices: selectKeys(keys, work.k, { descending }) };
    case 'sort':
      if (firstIndex === undefined) sortRows(task, rows, work.indicesOnly);
      else reorder(task, rows, argsortKeys(keys, { descending }), work.indicesOnly);
      break;
    case 'segments': {
      const offsets = work.offsets.map((offset) => offset - work.offsets[0]);
      if (values) reorder(task, rows, argsortKeySegments(keys, offsets, { descending }), firstIndex !== undefined);
      else sortKeySegments(keys, offsets, { descending });
      break;
    }
    case 'merge':
      return merge(keys, work.firstLength, descending);
    case 'rank': {
      if (values && firstIndex !== undefined) countUp(values, firstIndex);
      const options = { strategy: work.strategy, descending, values };
      const sorted = await parallelSort(connect(work.rank, work.size), keys, options);
      copy(sorted.keys, keys);
      if (values && sorted.values) copy(sorted.values, values);
    }
  }
  return {};
}
