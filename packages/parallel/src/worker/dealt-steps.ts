// A worker's part in a long sort in shared memory. Its steps are to deal each chunk into blocks, and then to sort the
// blocks of each bucket. A worker takes whichever step is next, so a slow core holds the others up for one at most.
import { type KeyArray, keyBits } from '@bitonic/keys';
import { Copier, dealRows, range, sortDealt } from '@bitonic/wasm/internal';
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

/** A bucket whose keys all tie needs no sorting, and may be far too long for the workspace. */
function writeTied({ source, firstIndex }: Task, rows: Columns, pieces: number[], key: KeyArray): void {
  if (rows.length === 1) {
    // Keys alone were dealt as codes, and tie only if they are the same.
    keyBits(rows[0]).fill(keyBits(key)[0] as never);
    return;
  }
  for (let column = Number(firstIndex !== undefined); column < rows.length; column++) {
    new Copier((source as Columns)[column], rows[column]).gather(pieces);
  }
}

/** Returns the count of the bucket's rows. */
function sortBucket(task: Task, { splitters, tied }: DealtSteps, ledger: Ledger, bucket: number): number {
  const { source, columns, firstIndex, descending } = task;
  const [start, end] = ledger.placeOf(bucket);
  const pieces = ledger.piecesOf(bucket);
  if (tied[bucket]) writeTied(task, rowsOf(columns, start, end), pieces, range(splitters, bucket, bucket + 1));
  else
    copyRows(sortDealt(source as Columns, pieces, end - start, descending), columns, start, firstIndex !== undefined);
  return end - start;
}

export function takeSteps(task: Task, work: DealtSteps): void {
  const ledger = new Ledger(work.ledger);
  try {
    for (let rows = 0; rows < work.rows; ) {
      const step = ledger.claim();
      if (!step) return;
      rows +=
        step.kind === 'deal' ? dealChunk(task, work, ledger, step.index) : sortBucket(task, work, ledger, step.index);
    }
  } catch (error) {
    // Other workers may be waiting for this step.
    ledger.cancel();
    throw error;
  }
}
