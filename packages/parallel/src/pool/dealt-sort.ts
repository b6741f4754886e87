// A sort by key range in shared memory: workers deal their chunks into blocks, and then sort the blocks of each bucket.
import type { KeyArray } from '@bitonic/keys';
import { dealtBlockLength } from '@bitonic/wasm/internal';
import type { Columns } from '../columns.ts';
import { listOf } from '../numbers.ts';
import { Ledger } from '../worker/ledger.ts';
import { CHUNK_LENGTH, type Job, type Order } from './job.ts';
import { chunkBounds, orderOf, partOf, type Sorting, SPLIT_SHARE } from './sorting.ts';

/** Longer chunks leave fewer blocks part full, but a slow worker holds the others up unless each has a few. */
const DEALT_CHUNK = { least: 2 ** 20, most: 2 ** 22, perThread: 4 };

/** A task sorts at most about this many rows, and this part of each worker's share of what is left. */
const MAX_BATCH = { rows: 8 * CHUNK_LENGTH, part: 1 / 2 };
/** A task of fewer rows would spend a tenth of its time on its messages. */
const MIN_BATCH_ROWS = CHUNK_LENGTH / 2;

/** The bounds of the buckets that each task sorts. Tasks get shorter, so that the workers finish together. */
function batchBounds(buckets: number, length: number, threads: number): number[] {
  const rows = length / buckets;
  const fewest = Math.max(1, Math.floor(Math.min(MIN_BATCH_ROWS, length / (4 * threads)) / rows));
  const bounds = [0];
  for (let done = 0; done < buckets; bounds.push(done)) {
    const most = Math.min(MAX_BATCH.rows / rows, (MAX_BATCH.part * (buckets - done)) / threads);
    done = Math.min(buckets, done + Math.max(fewest, Math.floor(most)));
  }
  return bounds;
}

/**
 * Resolves to false, with the target untouched, if a worker lacks the kernels to deal.
 * @param splitters All different.
 */
export async function dealtSort(
  job: Job,
  sorting: Sorting,
  spare: Columns,
  splitters: KeyArray,
  weight: number,
): Promise<boolean> {
  const { source, firstIndex, target } = sorting;
  const { length } = target[0];
  const buckets = splitters.length + 1;
  const share = length / (DEALT_CHUNK.perThread * job.threads);
  const starts = chunkBounds(length, Math.max(DEALT_CHUNK.least, Math.min(DEALT_CHUNK.most, share)), job.threads);
  const allocate = (words: number) => job.stage([new Uint32Array(0)], words)[0] as Uint32Array;
  const ledger = Ledger.create(
    allocate,
    starts.length - 1,
    buckets,
    Math.ceil(starts[1] / dealtBlockLength(source[0])),
  );

  const deals = listOf(starts.length - 1, (chunk): Order => {
    const [start, end] = [starts[chunk], starts[chunk + 1]];
    const work = { kind: 'deal', splitters, ledger: ledger.words, chunk, start } as const;
    const part = partOf({ ...sorting, target: spare }, start, end);
    return { ...orderOf(work, part), effort: (SPLIT_SHARE * (end - start)) / length };
  });
  const batches = batchBounds(buckets, length, job.threads);
  const sorts = listOf(batches.length - 1, (batch): Order => {
    const [first, end] = [batches[batch], batches[batch + 1]];
    const work = {
      kind: 'sort-dealt',
      ledger: ledger.words,
      first,
      end,
      indicesOnly: firstIndex !== undefined,
    } as const;
    return { work, source: spare, columns: target, effort: ((1 - SPLIT_SHARE) * (end - first)) / buckets };
  });
  // Tasks are sent in order, so no deal stands in line behind a sort that waits for it.
  await job.run([...deals, ...sorts], weight);
  return !ledger.spoiled;
}
