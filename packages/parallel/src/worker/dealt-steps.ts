// A worker's part in a long sort in shared memory. Its steps are to deal each chunk into blocks, and then to sort the
// blocks of each bucket. A worker takes whichever step is next, so a slow core holds the others up for one at most.
import { dealRows, sortDealt } from '@bitonic/wasm/internal';
import { type Columns, copyRows, rowsOf } from '../columns.ts';
import { Ledger } from './ledger.ts';
import { countUp, type DealtSteps, type Task } from './protocol.ts';

/** Returns the count of the chunk's rows. */
function dealChunk({ source, firstIndex, descending }: Task, work: DealtSteps, ledger: Ledger, chunk: number): number {
  const [start, end] = [work.starts[chunk], work.starts[chunk + 1]];
  const rows = rowsOf(source as Columns, start, end);
  if (firstIndex !== undefined) countUp(rows[1], firstIndex + start);
  ledger.noteDealt(chunk, start, dealRows(rows, work.splitters, descending));
  return end - start;
}

/** Returns the count of the bucket's rows. */
function sortBucket({ source, columns, firstIndex, descending }: Task, ledger: Ledger, bucket: number): number {
  const [start, end] = ledger.placeOf(bucket);
  const rows = sortDealt(source as Columns, ledger.piecesOf(bucket), end - start, descending);
  copyRows(rows, columns, start, firstIndex !== undefined);
  return end - start;
}

export function takeSteps(task: Task, work: DealtSteps): void {
  const ledger = new Ledger(work.ledger);
  try {
    for (let rows = 0; rows < work.rows; ) {
      const step = ledger.claim();
      if (!step) return;
      rows += step.kind === 'deal' ? dealChunk(task, work, ledger, step.index) : sortBucket(task, ledger, step.index);
    }
  } catch (error) {
    // Other workers may be waiting for this step.
    ledger.cancel();
    throw error;
  }
}
