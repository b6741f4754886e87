// The sample sort of @bitonic/wasm, on workers: they partition chunks of the input, and then each bucket is gathered from
// all the chunks and sorted in cache. Nothing is merged, so the workers together do little more than one thread would.
import { decodeKeys, encodeKeys, type KeyArray, keyTypeOf } from '@bitonic/keys';
import {
  type Columns,
  chooseSplitters,
  copy,
  MAX_BUCKETS,
  type Pieces,
  rowsOf,
  type Sorting,
} from '@bitonic/wasm/internal';
import { boundsOf, evenBounds, listOf } from '../numbers.ts';
import type { Task } from '../worker/protocol.ts';
import type { Job } from './job.ts';
import {
  BUCKET_LENGTH,
  MAX_CHUNK_LENGTH,
  MAX_WHOLE_LENGTH,
  MIN_BUCKETS_PER_THREAD,
  MIN_SAMPLE_SORT_LENGTH,
  MIN_TRANSFER_THREADS,
  PARTITION_SHARE,
  TASKS_PER_SHARE,
} from './tuning.ts';

/** A bucket of the partitioned chunks. */
interface Bucket {
  length: number;
  /** The start and the end of each of its pieces, in input order. */
  readonly pieces: number[];
  readonly constant: boolean;
}

/** The built-in sort is quick enough for a sample, and spares the calling thread a WebAssembly instance. */
function sortSample(sample: KeyArray, descending: boolean): void {
  copy(decodeKeys(encodeKeys(sample, { descending }).sort(), keyTypeOf(sample), { descending }), sample);
}

/** Partitions the input into `spare`, a chunk to a task. */
async function partition(job: Job, sorting: Sorting, firstIndex: number, spare: Columns, weight: number) {
  const [keys] = sorting.input;
  const wanted = Math.max(MIN_BUCKETS_PER_THREAD * job.threads, Math.ceil(keys.length / BUCKET_LENGTH));
  const splitters = chooseSplitters(keys, Math.min(MAX_BUCKETS, wanted), (sample) =>
    sortSample(sample, job.descending),
  );
  // Chunks start on whole words, where shared memory is quickest to copy.
  const chunks = job.threads * Math.ceil(keys.length / (job.threads * MAX_CHUNK_LENGTH));
  const starts = evenBounds(Math.ceil(keys.length / 8), chunks).map((bound) => Math.min(8 * bound, keys.length));
  const tasks = listOf<Task>(chunks, (chunk) => ({
    ...sorting,
    work: { kind: 'partition', splitters, firstIndex: firstIndex + starts[chunk], simd: job.simd },
    input: rowsOf(sorting.input, starts[chunk], starts[chunk + 1]),
    output: rowsOf(spare, starts[chunk], starts[chunk + 1]),
  }));
  return bucketsOf((await job.run(tasks, weight)).map(({ pieces }) => pieces as Pieces));
}

/** The buckets that are not empty, from the pieces of each chunk in turn. */
function bucketsOf(chunks: readonly Pieces[]): Bucket[] {
  const buckets = chunks[0].constant.map((constant): Bucket => ({ length: 0, pieces: [], constant }));
  for (let chunk = 0, row = 0; chunk < chunks.length; chunk++) row = addPieces(buckets, chunks[chunk], row);
  return buckets.filter(({ length }) => length > 0);
}

/** Notes the pieces of a chunk that starts at `row`, and returns the chunk's end. */
function addPieces(buckets: readonly Bucket[], chunk: Pieces, row: number): number {
  for (let piece = 0; piece < chunk.lengths.length; piece++) {
    const bucket = buckets[chunk.buckets[piece]];
    bucket.pieces.push(row, row + chunk.lengths[piece]);
    bucket.length += chunk.lengths[piece];
    row += chunk.lengths[piece];
  }
  return row;
}

/** The tasks that sort the buckets, some neighbours at a time. */
function bucketTasks(sorting: Sorting, spare: Columns, buckets: readonly Bucket[], threads: number): Task[] {
  const bounds = boundsOf(buckets.map(({ length }) => length));
  const tasks: Task[] = [];
  for (let first = 0, last = 1; first < buckets.length; first = last++) {
    const most = Math.min(MAX_CHUNK_LENGTH, (bounds[buckets.length] - bounds[first]) / (TASKS_PER_SHARE * threads));
    while (last < buckets.length && bounds[last + 1] - bounds[first] <= most) last++;
    const taken = buckets.slice(first, last);
    tasks.push({
      ...sorting,
      work: {
        kind: 'buckets',
        lengths: taken.map(({ length }) => length),
        constant: taken.map(({ constant }) => constant),
      },
      input: spare,
      pieces: ([] as number[]).concat(...taken.map(({ pieces }) => pieces)),
      output: rowsOf(sorting.output, bounds[first], bounds[last]),
    });
  }
  return tasks;
}

function goesWhole(job: Job, keys: KeyArray): boolean {
  // One worker sorts 8-bit and 16-bit keys by counting, which beats any partition.
  const repays = keys.BYTES_PER_ELEMENT >= 4 && job.threads >= (job.shared ? 2 : MIN_TRANSFER_THREADS);
  return keys.length < (repays ? MIN_SAMPLE_SORT_LENGTH : MAX_WHOLE_LENGTH);
}

/** Columns to partition `length` rows of a sort into: the keys, and the payload if there is one. */
export function stageSpare(job: Job, { payload, input, output }: Sorting, length: number): Columns {
  return job.stage(payload === 'indices' ? [...input, ...output] : input, length);
}

/**
 * Sorts the input into the output, which must be apart from it. A short input goes whole to one worker.
 * @param firstIndex The index of the first row, if the payload is indices.
 * @param weight This sort's share of the call's progress.
 * @param spare From {@link stageSpare}, at least as long as the input. Default: new columns, if any are needed.
 */
export async function sampleSort(
  job: Job,
  sorting: Sorting,
  firstIndex: number,
  weight: number,
  spare?: Columns,
): Promise<void> {
  const { length } = sorting.input[0];
  if (goesWhole(job, sorting.input[0])) {
    await job.run([{ ...sorting, work: { kind: 'sort', firstIndex } }], weight);
    return;
  }
  const partitioned = spare ?? stageSpare(job, sorting, length);
  const buckets = await partition(job, sorting, firstIndex, partitioned, PARTITION_SHARE * weight);
  await job.run(bucketTasks(sorting, partitioned, buckets, job.threads), (1 - PARTITION_SHARE) * weight);
}
