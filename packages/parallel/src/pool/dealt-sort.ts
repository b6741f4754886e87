// A sort by key range in shared memory. This thread feeds chunks in, and the workers share out the rest among
// themselves: see worker/dealt-steps.ts.
import { dealtBlockLength, range } from '@bitonic/wasm/internal';
import type { Columns } from '../columns.ts';
import { listOf } from '../numbers.ts';
import type { Ranges } from '../splitters.ts';
import { Ledger } from '../worker/ledger.ts';
import type { Job } from './job.ts';
import { chunkBounds, type Sorting } from './sorting.ts';

/** Longer chunks leave fewer blocks part full, and shorter ones keep workers waiting less for the first and the last. */
const DEALT_CHUNK_LENGTH = 2 ** 20;

/** A task takes on steps until it has so many rows. Between tasks, progress is reported and an abort is heard. */
const MAX_TASK_ROWS = 2 ** 22;

async function feed(job: Job, ledger: Ledger, source: Columns, spare: Columns, starts: number[]): Promise<void> {
  try {
    for (let chunk = 0; chunk < starts.length - 1; chunk++) {
      for (const [column, from] of source.entries()) {
        await job.copy(range(from, starts[chunk], starts[chunk + 1]), spare[column], starts[chunk]);
      }
      ledger.noteFed();
    }
  } catch (error) {
    ledger.cancel();
    throw error;
  }
}

export async function dealtSort(
  job: Job,
  { source, firstIndex, target }: Sorting,
  spare: Columns,
  { splitters, tied }: Ranges,
  weight: number,
): Promise<void> {
  const { length } = target[0];
  const starts = chunkBounds(length, DEALT_CHUNK_LENGTH, job.threads);
  const allocate = (words: number) => job.stage([new Uint32Array(0)], words)[0] as Uint32Array;
  const blocks = Math.ceil(starts[1] / dealtBlockLength(source[0]));
  const ledger = Ledger.create(allocate, starts.length - 1, splitters.length + 1, blocks);

  // Every row is dealt and then sorted. The extra tasks keep a quick worker from running out before the steps do.
  const rows = Math.min(MAX_TASK_ROWS, length / (2 * job.threads));
  const work = { kind: 'dealt-steps', ledger: ledger.words, starts, splitters, tied, rows } as const;
  const orders = listOf(Math.ceil((2 * length) / rows) + job.threads, () => ({
    work,
    source: spare,
    firstIndex,
    columns: target,
  }));
  await job.run(orders, weight, () => feed(job, ledger, source, spare, starts));
}
