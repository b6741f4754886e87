// The pool's own sort. Workers split chunks of the input by key range, then gather each range and sort it in cache.
// Nothing is merged, so the workers together do little more than one thread would.

import { type Columns, rowsOf } from '../columns.ts';
import { boundsOf, evenBounds, listOf } from '../numbers.ts';
import { CELLS } from '../worker/partition.ts';
import { CHUNK_LENGTH, type Job, type Order } from './job.ts';
import { chooseSplitter, isUniform, MAX_BUCKETS } from './splitter.ts';

/** Below this, splitting costs more than a second worker saves. */
const MIN_SPLIT_LENGTH = 2 ** 16;
const BUCKET_LENGTH = 2 ** 17;
/** Enough tasks in each phase to even out the workers' loads. */
const TASKS_PER_THREAD = 4;
/** Each level resolves 14 bits of the keys, so five reach the end of any. */
const MAX_LEVELS = 5;
const PARTITION_SHARE = 0.3;

/** Rows to sort, and where the result goes. */
export interface Sorting {
  /** Only read. If it lacks the values, they are indices from `firstIndex` up. */
  readonly source: Columns;
  readonly firstIndex?: number | undefined;
  /** Staged columns, as long as the source. They may be the source itself. */
  readonly target: Columns;
}

/** Rows `start` up to `end` of a sorting. */
export function partOf({ source, firstIndex, target }: Sorting, start: number, end: number): Sorting {
  return {
    source: rowsOf(source, start, end),
    firstIndex: firstIndex === undefined ? undefined : firstIndex + start,
    target: rowsOf(target, start, end),
  };
}

/** The task that does some work on a whole sorting. */
export function orderOf(work: Order['work'], { source, firstIndex, target }: Sorting): Order {
  return { work, source, firstIndex, columns: target };
}

/**
 * Sorts, stably if there are values.
 * @param spare Staged columns like the target, at least as long.
 * @param weight This sort's share of the call's progress.
 */
export async function rangeSort(job: Job, sorting: Sorting, spare: Columns, weight: number, level = 0): Promise<void> {
  const { source, target } = sorting;
  const { length } = target[0];
  if (length < MIN_SPLIT_LENGTH || level === MAX_LEVELS) {
    await job.run([orderOf({ kind: 'sort' }, sorting)], weight);
    return;
  }

  const fewest = TASKS_PER_THREAD * job.threads;
  const wanted = Math.min(MAX_BUCKETS, Math.max(fewest, Math.ceil(length / BUCKET_LENGTH)));
  const splitter = chooseSplitter(source[0], wanted, job.descending, target.length > 1);
  const chunks = evenBounds(length, Math.max(job.threads, Math.ceil(length / CHUNK_LENGTH)));
  const partitions = listOf(chunks.length - 1, (chunk) =>
    orderOf({ kind: 'partition', splitter }, partOf({ ...sorting, target: spare }, chunks[chunk], chunks[chunk + 1])),
  );
  const chunkBounds = (await job.run(partitions, PARTITION_SHARE * weight)) as Uint32Array[];

  const buckets = listOf(splitter.table[CELLS + 1] + 1, (bucket) => {
    const pieces = new Uint32Array(2 * chunkBounds.length);
    let rows = 0;
    chunkBounds.forEach((bounds, chunk) => {
      pieces[2 * chunk] = chunks[chunk] + bounds[bucket];
      pieces[2 * chunk + 1] = chunks[chunk] + bounds[bucket + 1];
      rows += bounds[bucket + 1] - bounds[bucket];
    });
    return { pieces, rows };
  });
  const starts = boundsOf(buckets.map(({ rows }) => rows));

  // A bucket that would keep one worker busy for too long is only gathered now, and then split again.
  const limit = Math.max(CHUNK_LENGTH, length / fewest);
  const crowded: Columns[] = [];
  const orders: Order[] = [];
  buckets.forEach(({ pieces, rows }, bucket) => {
    if (rows === 0) return;
    const columns = rowsOf(target, starts[bucket], starts[bucket + 1]);
    const uniform = isUniform(splitter, bucket);
    if (rows > limit && !uniform) crowded.push(columns);
    orders.push({ work: { kind: uniform || rows > limit ? 'copy' : 'sort' }, columns, source: spare, pieces });
  });
  orders.sort((a, b) => b.columns[0].length - a.columns[0].length);

  const weightOfRow = ((1 - PARTITION_SHARE) * weight) / length;
  await job.run(orders, weightOfRow * crowded.reduce((rest, [keys]) => rest - keys.length, length));
  for (const columns of crowded) {
    await rangeSort(job, { source: columns, target: columns }, spare, weightOfRow * columns[0].length, level + 1);
  }
}
