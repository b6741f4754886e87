// Batches on any back end: half floats become 16-bit integers, and rows become segments.
import { type Batch, range, withoutHalves } from '@bitonic/wasm/internal';
import { commit } from '../arrays.ts';
import { type Backend, type Indices, type Steps, wait } from '../backend.ts';
import type { Keys } from '../types.ts';
import { reorderAsFloats } from './half-floats.ts';

/** From this length on, a request to the back end for each row costs less than ordering all of the rows. */
const MIN_SELECTED_ROW_LENGTH = 2 ** 13;

/** The rows as segments, or nothing for a single row. */
function rowOffsets({ keys, rowLength }: Batch): Uint32Array | undefined {
  if (rowLength === keys.length) return undefined;
  return new Uint32Array(keys.length / rowLength + 1).map((_, row) => row * rowLength);
}

/** Sorts each row, and leaves the result in `target`: the batch's keys, or the plain array that they are a copy of. */
export function* sortBatch(backend: Backend, batch: Batch, target: Keys): Steps<void> {
  const { keys, half, rowLength, descending } = batch;
  yield backend.sort(keys, descending && !half, rowOffsets(batch));
  if (half) reorderAsFloats(keys as Uint16Array, half, rowLength, descending);
  if (keys !== target) commit(backend, ['keys', target, keys]);
}

/** The stable order of each row, counted from the row's start, in `out` or in a new array. */
export function* argsortBatch(backend: Backend, batch: Batch, out?: Uint32Array): Steps<Uint32Array> {
  if (backend.argsortBatch) return yield* wait(backend.argsortBatch(batch, out));
  const { rowLength } = batch;
  const order = yield* wait(backend.argsort(...withoutHalves(batch), rowOffsets(batch), out));
  for (let start = rowLength; start < order.length; start += rowLength) {
    for (let at = start; at < start + rowLength; at++) order[at] -= start;
  }
  if (out && order !== out) commit(backend, ['out', out, order]);
  return out ?? order;
}

/** The first `k` indices of each row's stable order, row after row. `k` is at most the length of a row. */
export function* selectBatch(backend: Backend, batch: Batch, k: number): Steps<Indices> {
  if (k === 0) return new Uint32Array(0);
  if (backend.selectBatch) return yield* wait(backend.selectBatch(batch, k));
  const { rowLength } = batch;
  const rows = batch.keys.length / rowLength;
  const [keys, descending] = withoutHalves(batch);
  if (rows === 1) return yield* wait(backend.select(keys, k, descending));
  if (backend.selectRows) return yield* wait(backend.selectRows(keys, k, descending, rowLength));

  const picked = new Uint32Array(rows * k);
  if (rowLength >= MIN_SELECTED_ROW_LENGTH) {
    for (let row = 0; row < rows; row++) {
      const part = range(keys, row * rowLength, (row + 1) * rowLength);
      picked.set(yield* wait(backend.select(part, k, descending)), row * k);
    }
    return picked;
  }
  const order = yield* argsortBatch(backend, { keys, half: undefined, rowLength, descending });
  return picked.map((_, at) => order[Math.floor(at / k) * rowLength + (at % k)]);
}

/** Where the results of {@link selectBatch} stand among all of the keys. */
export function positionsOf(indices: Uint32Array, k: number, rowLength: number): Uint32Array {
  if (indices.length === k) return indices;
  const positions = new Uint32Array(indices.length);
  for (let at = 0, start = 0; at < indices.length; start += rowLength) {
    for (const end = at + k; at < end; at++) positions[at] = start + indices[at];
  }
  return positions;
}
