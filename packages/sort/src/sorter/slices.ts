// Work on the calling thread, cut small enough that the event loop keeps turning.
import type { KeyArray } from '@bitonic/keys';
import { nextTurn } from '@bitonic/parallel/internal';
import { gatherKeys } from '@bitonic/wasm';
import { createLike, range } from '@bitonic/wasm/internal';

/** A few milliseconds of reads that all miss the cache. */
const SLICE_LENGTH = 2 ** 18;

/** Calls `work` on each slice of `length` keys. Rejects between two slices if the signal aborts. */
export async function inSlices(
  length: number,
  signal: AbortSignal,
  work: (start: number, end: number) => void,
): Promise<void> {
  for (let start = 0; start < length; start += SLICE_LENGTH) {
    if (start > 0) await nextTurn();
    signal.throwIfAborted();
    work(start, Math.min(length, start + SLICE_LENGTH));
  }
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
