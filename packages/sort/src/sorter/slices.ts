// A sorter's work on the calling thread, cut small enough that the event loop keeps turning.
import type { KeyArray } from '@bitonic/keys';
import { gatherKeys } from '@bitonic/wasm';
import { type Batch, createLike, nextTurn, orderBatch, range, inSlices as slicedSteps } from '@bitonic/wasm/internal';
import { checkUnchanged } from '../arrays.ts';
import { type Indices, runLater } from '../backend.ts';
import type { Control } from './control.ts';

/** Work on the calling thread lets the event loop turn after this long, which leaves time to draw a frame. */
const HOLD_MS = 8;

/** Selecting from this many keys takes a few milliseconds at most. */
const SELECTED_SLICE_LENGTH = 2 ** 18;

/** A function to await between slices. It lets the event loop turn when that is due, and rejects after an abort. */
export function createPause(signal: AbortSignal): () => Promise<void> {
  let heldSince = performance.now();
  return async () => {
    if (performance.now() - heldSince > HOLD_MS) {
      await nextTurn();
      heldSince = performance.now();
    }
    signal.throwIfAborted();
  };
}

/** Calls `work` on each slice of `length` keys. Rejects between two slices if the signal aborts. */
export function inSlices(
  length: number,
  signal: AbortSignal,
  work: (start: number, end: number) => void,
): Promise<void> {
  return runLater(slicedSteps(length, createPause(signal), work));
}

export async function gatherInSlices<Source extends KeyArray>(
  source: Source,
  indices: Uint32Array,
  signal: AbortSignal,
): Promise<Source> {
  const result = createLike(source, indices.length);
  await inSlices(indices.length, signal, (start, end) =>
    gatherKeys<KeyArray>(source, indices.subarray(start, end), range(result, start, end)),
  );
  return result;
}

/** The first `k` indices of each row, a few whole rows at a time. */
export async function selectInSlices(batch: Batch, k: number, control: Control): Promise<Indices> {
  const { keys, rowLength } = batch;
  const [rows, sliceRows] = [keys.length / rowLength, Math.ceil(SELECTED_SLICE_LENGTH / rowLength)];
  const picked = new Uint32Array(rows * k);
  const pause = createPause(control.signal);
  for (let first = 0; first < rows; first += sliceRows) {
    if (first > 0) await pause();
    control.advance(first / rows);
    checkUnchanged('keys', keys, rows * rowLength);
    const end = Math.min(rows, first + sliceRows);
    orderBatch(
      { ...batch, keys: range(keys, first * rowLength, end * rowLength) },
      k,
      picked.subarray(first * k, end * k),
    );
  }
  return picked;
}
