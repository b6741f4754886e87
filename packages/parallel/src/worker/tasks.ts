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
import { Copier, copy, copyShared, partitionKeys, partitionOrder, sortKeyPairs } from '@bitonic/wasm/internal';
import { type Columns, columnsIn, copyRows } from '../columns.ts';
import type { Communicator } from '../ranks/communication/communicator.ts';
import { parallelSort } from '../ranks/parallel-sort.ts';
import { takeSteps } from './dealt-steps.ts';
import { countUp, type Finding, piecesOf, type Task } from './protocol.ts';

/** The most rows of a bucket that is sorted in private memory. */
const MAX_SCRATCH_ROWS = 2 ** 20;
let scratch: Uint8Array | undefined;

/** Returns the task's rows, in one piece. Those of a bucket come to memory that is still in the cache from the last. */
function gather(task: Task): Columns {
  const { work, columns, source } = task;
  if (!source) return columns;
  const { length } = columns[0];
  let rows = columns;
  if (work.kind === 'sort' && length <= MAX_SCRATCH_ROWS) {
    scratch ??= new Uint8Array(2 * 8 * MAX_SCRATCH_ROWS);
    rows = columnsIn(scratch, columns, length);
  }
  for (const [column, from] of source.entries()) new Copier(from, rows[column]).gather(piecesOf(task));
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

function sortRows(task: Task, rows: Columns, indicesOnly: boolean): void {
  const { descending } = task;
  if (rows.length > 1) sortKeyPairs(rows[0], rows[1], descending);
  else sortKeys(rows[0], { descending });
  if (rows !== task.columns) copyRows(rows, task.columns, 0, indicesOnly);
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
  const { work, descending, firstIndex } = task;
  if (work.kind === 'dealt-steps') {
    takeSteps(task, work);
    return {};
  }
  const rows = gather(task);
  const keys = rows[0];
  const values = rows.at(1);
  switch (work.kind) {
    case 'partition': {
      if (!values) return { bounds: partitionKeys(keys, work.splitters, descending) };
      const { bounds, order } = partitionOrder(keys, work.splitters, descending);
      reorder(task, rows, order, false);
      return { bounds };
    }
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
