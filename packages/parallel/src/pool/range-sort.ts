// The pool's own sort. Workers split chunks of the input by key range, then gather each range and sort it in cache.
// Nothing is merged, so the workers together do little more than one thread would.

import type { KeyArray } from '@bitonic/keys';
import { gatherKeys } from '@bitonic/wasm';
import { type Columns, rowsOf } from '../columns.ts';
import { boundsOf, listOf } from '../numbers.ts';
import { MAX_BUCKETS, OVERSAMPLING, type Ranges, rangesOf } from '../splitters.ts';
import { rowsIn, type Work } from '../worker/protocol.ts';
import { dealtSort } from './dealt-sort.ts';
import { CHUNK_LENGTH, type Job } from './job.ts';
import { chunkBounds, orderOf, partOf, type Sorting } from './sorting.ts';

/** Below this, splitting costs more than a second worker saves. */
const MIN_SPLIT_LENGTH = 2 ** 18;
/** One worker sorts 8-bit and 16-bit keys by counting, which is quicker than any split until memory runs short. */
const MIN_NARROW_SPLIT_LENGTH = 2 ** 22;
/** Buckets about this long sort fastest for each key. */
const BUCKET_LENGTH = 2 ** 15;
/** Enough to even out the workers' loads. */
const MIN_BUCKETS_PER_THREAD = 4;
/** Grouping's part of the progress. */
const GROUPING_SHARE = 0.4;

function sortWork({ firstIndex }: Sorting): Work {
  return { kind: 'sort', indicesOnly: firstIndex !== undefined };
}

/** A random sample, so that no input is bad. */
function sampleOf(keys: KeyArray, buckets: number): KeyArray {
  return gatherKeys(
    keys,
    new Uint32Array(buckets * OVERSAMPLING).map(() => Math.random() * keys.length),
  );
}

/** Groups each chunk by bucket, and then sorts each bucket from its piece of every chunk. */
async function groupedSort(
  job: Job,
  sorting: Sorting,
  spare: Columns,
  { splitters, tied }: Ranges,
  weight: number,
): Promise<void> {
  const starts = chunkBounds(sorting.target[0].length, CHUNK_LENGTH, job.threads);
  const partitions = listOf(starts.length - 1, (chunk) =>
    orderOf({ kind: 'partition', splitters }, partOf({ ...sorting, target: spare }, starts[chunk], starts[chunk + 1])),
  );
  const chunks = (await job.run(partitions, GROUPING_SHARE * weight)).map(({ bounds }) => bounds as Uint32Array);
  const buckets = listOf(tied.length, (bucket) =>
    chunks.flatMap((within, chunk) => [starts[chunk] + within[bucket], starts[chunk] + within[bucket + 1]]),
  );
  const bounds = boundsOf(buckets.map(rowsIn));
  const sorts = buckets
    .map((pieces, bucket) => ({
      work: tied[bucket] ? ({ kind: 'copy' } as const) : sortWork(sorting),
      columns: rowsOf(sorting.target, bounds[bucket], bounds[bucket + 1]),
      source: spare,
      pieces: Uint32Array.from(pieces),
    }))
    .filter(({ columns }) => columns[0].length > 0)
    // Longest first, so that the workers finish together.
    .sort((a, b) => b.columns[0].length - a.columns[0].length);
  await job.run(sorts, (1 - GROUPING_SHARE) * weight);
}

/**
 * Sorts, stably if there are values.
 * @param spare Staged columns like the target, at least as long.
 * @param weight This sort's share of the call's progress.
 */
export async function rangeSort(job: Job, sorting: Sorting, spare: Columns, weight: number): Promise<void> {
  const { source, target } = sorting;
  const { length } = target[0];
  if (length < (target[0].BYTES_PER_ELEMENT < 4 ? MIN_NARROW_SPLIT_LENGTH : MIN_SPLIT_LENGTH)) {
    await job.run([orderOf(sortWork(sorting), sorting)], weight);
    return;
  }

  const wanted = Math.max(MIN_BUCKETS_PER_THREAD * job.threads, Math.ceil(length / BUCKET_LENGTH));
  const ranges = rangesOf(sampleOf(source[0], Math.min(MAX_BUCKETS, wanted)), job.descending, target.length > 1);
  const wide = target.every((column) => column.BYTES_PER_ELEMENT >= 4);
  // Dealing takes half the time of grouping.
  await (wide && job.canDeal ? dealtSort : groupedSort)(job, sorting, spare, ranges, weight);
}
