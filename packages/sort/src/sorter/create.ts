import { checkOptions } from '@bitonic/keys/internal';
import { type Backend, runLater, type Steps } from '../backend.ts';
import { BATCH_OPTIONS } from '../calls/batch.ts';
import { sortPairsSteps, sortSegmentsSteps, sortSteps } from '../calls/in-place.ts';
import { argsortSteps, mergeSteps, topKSteps } from '../calls/reading.ts';
import { argsortBySteps, argsortColumnsSteps, orderBySteps } from '../calls/rows.ts';
import { sortBySteps } from '../calls/sort-by.ts';
import { CELL_OPTIONS } from '../rows/criteria.ts';
import { createAutoRouter } from './auto.ts';
import { Control } from './control.ts';
import { onlyOn, type Router, wasmEngine } from './engine.ts';
import { explainCall } from './explain.ts';
import { loadGpu, loadThreads } from './load.ts';
import { CallQueue } from './queue.ts';
import { routedBackend } from './routed-backend.ts';
import { readSettings, type Settings } from './settings.ts';
import type { CallOptions, Sorter, SorterOptions } from './types.ts';

async function createRouter(settings: Settings): Promise<Router> {
  if (settings.backend === 'auto') return createAutoRouter(settings);
  if (settings.backend === 'wasm') return onlyOn(wasmEngine);
  return onlyOn(await (settings.backend === 'threads' ? loadThreads(settings) : loadGpu(settings)));
}

// A call's progress counts its parts: sorts, and passes on the calling thread. These are about how many it makes.
const PARTS_OF_TEXT = 5;
const PARTS_PER_COLUMN = 3;
const PARTS_AFTER_COLUMNS = 3;

function partsOfKeys(keys: unknown): number {
  return Array.isArray(keys) && typeof keys[0] !== 'number' ? PARTS_OF_TEXT : 1;
}

function partsOfColumns(columns: unknown): number {
  return PARTS_PER_COLUMN * (Array.isArray(columns) ? columns.length : 1) + PARTS_AFTER_COLUMNS;
}

/**
 * Makes a {@link Sorter}. The code for workers and for the GPU loads only if the sorter may use it.
 * @throws SortError, by rejecting, if a back end that is asked for by name cannot start.
 * @example
 * ```js
 * const sorter = await createSorter();
 * await sorter.sort(Float32Array.of(3, 1, 2), { signal: AbortSignal.timeout(10_000) }); // 1, 2, 3
 * sorter.dispose();
 * ```
 */
export async function createSorter(options?: SorterOptions): Promise<Sorter> {
  const router = await createRouter(readSettings(options));
  const queue = new CallQueue();

  /** Options are read now, and arrays when the call's turn comes. */
  async function call<Options, Result>(
    given: (Options & CallOptions) | undefined,
    names: readonly (keyof Options & string)[],
    steps: (backend: Backend, options: Options) => Steps<Result>,
    parts = 1,
  ): Promise<Result> {
    queue.checkOpen();
    checkOptions(given, [...names, 'signal', 'onProgress']);
    const own = Object.fromEntries(names.map((name) => [name, given?.[name]])) as Options;
    const { signal, onProgress }: CallOptions = given ?? {};
    const control = new Control({ signal, onProgress }, parts);
    return queue.run(control, signal, () => runLater(steps(routedBackend(router, control), own)));
  }

  return {
    sort: (keys, given) =>
      call(
        given,
        ['descending', ...BATCH_OPTIONS, 'collator'],
        (backend, own) => sortSteps(backend, keys, own),
        partsOfKeys(keys),
      ),
    argsort: (keys, given) =>
      call(
        given,
        ['descending', 'out', ...BATCH_OPTIONS, 'collator'],
        (backend, own) => argsortSteps(backend, keys, own),
        partsOfKeys(keys),
      ),
    orderBy: (rows, criteria, given) =>
      call(given, ['limit'], (backend, own) => orderBySteps(backend, rows, criteria, own), partsOfColumns(criteria)),
    argsortBy: (source, criteria, given) =>
      call(
        given,
        ['limit', 'out'],
        (backend, own) => argsortBySteps(backend, source, criteria, own),
        partsOfColumns(criteria),
      ),
    argsortColumns: (columns, given) =>
      call(
        given,
        ['descending'],
        (backend, own) => argsortColumnsSteps(backend, columns, own),
        partsOfColumns(columns),
      ),
    sortPairs: (keys, values, given) =>
      call(given, ['descending'], (backend, own) => sortPairsSteps(backend, keys, values, own)),
    sortSegments: (keys, offsets, given) =>
      call(given, ['descending', 'values'], (backend, own) => sortSegmentsSteps(backend, keys, offsets, own)),
    topK: (keys, k, given) =>
      call(given, ['smallest', ...BATCH_OPTIONS], (backend, own) => topKSteps(backend, keys, k, own)),
    merge: (a, b, given) => call(given, ['descending'], (backend, own) => mergeSteps(backend, a, b, own)),
    sortBy: (items, keyOf, given) =>
      call(given, CELL_OPTIONS, (backend, own) => sortBySteps(backend, items, keyOf, own), partsOfColumns(keyOf)),
    explain(keys, name = 'sort', given) {
      queue.checkOpen();
      return explainCall(router, name, keys, given);
    },
    dispose: () => queue.close(() => router.dispose()),
  };
}
