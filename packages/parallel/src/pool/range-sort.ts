// The pool's own sort. Workers split chunks of the input by key range, then gather each range and sort it in cache.
// Nothing is merged, so the workers together do little more than one thread would.

import { decodeKeys, encodeKeys, type KeyArray, keyTypeOf } from '@bitonic/keys';
import { gatherKeys, kernelKind } from '@bitonic/wasm';
import { type Columns, rowsOf } from '../columns.ts';
import { evenBounds, listOf } from '../numbers.ts';
import { CHUNK_LENGTH, type Job, type Order } from './job.ts';
import { type Chunk, dealtPieces, dealtSorts, groupedPieces, groupedSorts } from './pieces.ts';

/** Below this, splitting costs more than a second worker saves. */
const MIN_SPLIT_LENGTH = 2 ** 16;
/** One worker sorts 8-bit and 16-bit keys by counting, which is quicker than any split until memory runs short. */
const MIN_NARROW_SPLIT_LENGTH = 2 ** 22;
/** Buckets about this long sort fastest for each key. */
const BUCKET_LENGTH = 2 ** 15;
/** Enough to even out the workers' loads, and the most that the kernel takes. */
const MIN_BUCKETS_PER_THREAD = 4;
const MAX_BUCKETS = 256;
/** With this many samples for each bucket, a bucket is seldom twice its share. */
const OVERSAMPLING = 16;
/** Dealing keys into blocks takes half the time of grouping them, and longer chunks leave fewer blocks part full. */
const DEALT_CHUNK_LENGTH = 2 ** 20;
/** Partitioning's part of the progress. */
const PARTITION_SHARE = 0.4;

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
 * Splitters from a random sample, so that no input is bad. A key common enough to be chosen twice gets the bucket
 * between the two to itself: `tied` marks those.
 * @param stable Whether NaNs tie.
 */
function chooseSplitters(keys: KeyArray, buckets: number, descending: boolean, stable: boolean) {
  const picks = new Uint32Array(buckets * OVERSAMPLING).map(() => Math.random() * keys.length);
  const sample = encodeKeys(gatherKeys(keys, picks), { descending, tieNaNs: stable }).sort();
  const quantiles = new Uint32Array(buckets - 1).map((_, index) => (index + 1) * OVERSAMPLING);
  const codes = gatherKeys(sample, quantiles);
  const tied = listOf(buckets, (bucket) => codes[bucket] === codes[bucket - 1]);
  return { splitters: decodeKeys(codes, keyTypeOf(keys), { descending }), tied };
}

/** Runs one task on each chunk of a sorting, whose target may be longer than its source. */
async function splitChunks(
  job: Job,
  work: Order['work'],
  sorting: Sorting,
  chunkLength: number,
  weight: number,
): Promise<Chunk[]> {
  const { length } = sorting.source[0];
  // Chunks start on whole words, where shared memory is quickest to copy.
  const words = evenBounds(Math.ceil(length / 8), Math.max(job.threads, Math.ceil(length / chunkLength)));
  const starts = words.map((bound) => Math.min(8 * bound, length));
  const orders = listOf(starts.length - 1, (chunk) => orderOf(work, partOf(sorting, starts[chunk], starts[chunk + 1])));
  return (await job.run(orders, weight)).map((finding, chunk) => ({ ...finding, start: starts[chunk] }));
}

/**
 * Sorts, stably if there are values.
 * @param spare Staged columns like the target, at least as long.
 * @param weight This sort's share of the call's progress.
 */
export async function rangeSort(job: Job, sorting: Sorting, spare: Columns, weight: number): Promise<void> {
  const { source, target } = sorting;
  const { length } = target[0];
  const sort = { kind: 'sort', indicesOnly: sorting.firstIndex !== undefined } as const;
  if (length < (target[0].BYTES_PER_ELEMENT < 4 ? MIN_NARROW_SPLIT_LENGTH : MIN_SPLIT_LENGTH)) {
    await job.run([orderOf(sort, sorting)], weight);
    return;
  }

  const wanted = Math.max(MIN_BUCKETS_PER_THREAD * job.threads, Math.ceil(length / BUCKET_LENGTH));
  const { splitters, tied } = chooseSplitters(
    source[0],
    Math.min(MAX_BUCKETS, wanted),
    job.descending,
    target.length > 1,
  );
  const wide = target.every((column) => column.BYTES_PER_ELEMENT >= 4);
  const dealable = wide && job.shared && !tied.includes(true);
  const split = (kind: 'deal' | 'partition', chunkLength: number) =>
    splitChunks(job, { kind, splitters }, { ...sorting, target: spare }, chunkLength, PARTITION_SHARE * weight);

  const dealt = dealable && kernelKind() === 'simd' && dealtPieces(await split('deal', DEALT_CHUNK_LENGTH));
  const sorts = dealt
    ? dealtSorts(dealt, spare, target, job.threads, sort.indicesOnly)
    : groupedSorts(groupedPieces(await split('partition', CHUNK_LENGTH)), spare, target, (bucket) =>
        tied[bucket] ? { kind: 'copy' } : sort,
      );
  await job.run(sorts, (1 - PARTITION_SHARE) * weight);
}
