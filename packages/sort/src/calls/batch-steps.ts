// Batches on any back end: half floats become 16-bit codes, and rows become segments.
import { decodeAs, encodeAs } from '@bitonic/keys/internal';
import { type Batch, range, withoutHalves } from '@bitonic/wasm/internal';
import { commit } from '../arrays.ts';
import { type Backend, type Indices, type Steps, wait } from '../backend.ts';
import type { Keys } from '../types.ts';

/** From this length on, a request to the back end for each row costs less than ordering all of the rows. */
const MIN_SELECTED_ROW_LENGTH = 2 ** 13;

/** The rows as segments, or nothing for a single row. */
function rowOffsets({ keys, rowLength }: Batch): Uint32Array | undefined {
  if (rowLength === keys.length) return undefined;
  return new Uint32Array(keys.length / rowLength + 1).map((_, row) => row * rowLength);
}

/** Sorts each row, and leaves the result in `target`: the batch's keys, or the plain array that they are a copy of. */
export function* sortBatch(backend: Backend, batch: Batch, target: Keys): Steps<void> {
  const { keys, half, descending } = batch;
  const codes = half && encodeAs(half, keys, { descending });
  const sorted = codes ?? keys;
  yield backend.sort(sorted, descending && !half, rowOffsets(batch));
  if (half && codes) decodeAs(half, codes, codes, { descending });
  if (sorted !== target) commit(backend, ['keys', target, sorted]);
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
  return indices.length === k ? indices : indices.map((index, at) => Math.floor(at / k) * rowLength + index);
}
