// Each call is written once, as steps over a back end. The synchronous API runs the steps straight through, and a
// sorter awaits each one.
import type { KeyArray } from '@bitonic/keys';
import { nameShortage } from '@bitonic/keys/internal';
import {
  argsortKeySegments,
  argsortKeys,
  gatherKeys,
  mergeKeys,
  selectKeys,
  sortKeySegments,
  sortKeys,
} from '@bitonic/wasm';
import { type Batch, orderBatch, type Pause, type Steps, sortKeyPairs } from '@bitonic/wasm/internal';

export type Indices = Uint32Array<ArrayBuffer>;

type Eventually<Result> = Result | Promise<Result>;

/**
 * Work on typed arrays whose arguments are already checked. With `offsets`, a sort works on each segment.
 * Whatever fails or is aborted has changed nothing.
 */
export interface Backend {
  sort(keys: KeyArray, descending: boolean, offsets?: Uint32Array): unknown;
  /** Given `out`, a back end may write the indices there and return it, or return a new array as usual. */
  argsort(keys: KeyArray, descending: boolean, offsets?: Uint32Array, out?: Uint32Array): Eventually<Indices>;
  select(keys: KeyArray, k: number, descending: boolean): Eventually<Indices>;
  /**
   * `select` on each of two or more rows, for a `k` from 1 to `rowLength`: `k` indices a row, row after row, each
   * counted from its row's start. Only where it beats a request for each row.
   */
  selectRows?(keys: KeyArray, k: number, descending: boolean, rowLength: number): Eventually<Indices>;
  /** As in calls/batch-steps.ts. Only where the back end reads half floats and rows without copies. */
  argsortBatch?(batch: Batch, out?: Uint32Array): Eventually<Uint32Array>;
  /** As in calls/batch-steps.ts, for a `k` above 0. Only where the back end has `argsortBatch`. */
  selectBatch?(batch: Batch, k: number): Eventually<Indices>;
  merge(a: KeyArray, b: KeyArray, descending: boolean): Eventually<KeyArray>;
  /** A new array of `source[indices[i]]`. */
  gather<Source extends KeyArray>(source: Source, indices: Uint32Array): Eventually<Source>;
  /** Only where it beats an argsort and two gathers. */
  sortPairs?(keys: KeyArray, values: KeyArray, descending: boolean, offsets?: Uint32Array): unknown;
  /** Lets the event loop turn during long work on the calling thread, and throws if the call is cancelled. */
  readonly pause?: Pause;
  /** The last chance for the call to fail, just before the caller's arrays change. */
  beforeWrite?(): void;
}

export type { Steps };

/** The `await` of steps: `const order = yield* wait(backend.argsort(keys, false))`. */
export function* wait<Result>(result: Eventually<Result>): Steps<Result> {
  return (yield result) as Result;
}

/** Runs steps over a synchronous back end. */
export function runNow<Result>(steps: Steps<Result>): Result {
  try {
    let step = steps.next();
    while (!step.done) step = steps.next(step.value);
    return step.value;
  } catch (error) {
    throw nameShortage(error);
  }
}

/** Runs steps over any back end. */
export async function runLater<Result>(steps: Steps<Result>): Promise<Result> {
  try {
    let step = steps.next();
    while (!step.done) step = steps.next(await step.value);
    return step.value;
  } catch (error) {
    throw nameShortage(error);
  }
}

/** The synchronous back end. */
export const wasmBackend: Backend = {
  sort: (keys, descending, offsets) =>
    offsets ? sortKeySegments(keys, offsets, { descending }) : sortKeys(keys, { descending }),
  argsort: (keys, descending, offsets) =>
    offsets ? argsortKeySegments(keys, offsets, { descending }) : argsortKeys(keys, { descending }),
  select: (keys, k, descending) => selectKeys(keys, k, { descending }),
  argsortBatch: (batch, out) => orderBatch(batch, batch.rowLength, out),
  selectBatch: (batch, k) => orderBatch(batch, k) as Indices,
  merge: (a, b, descending) => mergeKeys(a, b, { descending }),
  gather: (source, indices) => gatherKeys(source, indices),
  sortPairs: sortKeyPairs,
};
