import type { KeyArray } from '@bitonic/keys';
import { checkFlag, checkInteger, checkKeyArray, checkOptions, checkOut, overlap } from '@bitonic/keys/internal';
import { checkIndexArray, checkSameType, createLike, range, type Sorting } from '@bitonic/wasm/internal';
import { nodeModule } from '../node-threads.ts';
import { checkValues, readStrategy } from '../ranks/options.ts';
import { Call } from './call.ts';
import type { Job } from './job.ts';
import { coveredBy, INDICES, mergeRows, readOffsets, selectRows, sortRows, sortSegmentRows } from './operations.ts';
import { type Prepared, Scheduler } from './scheduler.ts';
import { MAX_DEFAULT_THREADS } from './tuning.ts';
import type { PoolOptions, PoolSortOptions, WorkerPool } from './types.ts';

const MAX_THREADS = 256;

/** Positions are 32-bit. */
const MAX_LENGTH = 2 ** 32 - 1;

async function defaultThreads(): Promise<number> {
  const system = await nodeModule<{ availableParallelism(): number }>('os');
  return Math.min(
    MAX_DEFAULT_THREADS,
    system?.availableParallelism() ?? globalThis.navigator?.hardwareConcurrency ?? 2,
  );
}

function checkRows(keys: KeyArray, values?: KeyArray): void {
  checkKeyArray('keys', keys);
  checkInteger('keys.length', keys.length, 0, MAX_LENGTH);
  if (values === undefined) return;
  checkValues(values, keys);
  if (overlap(keys, values)) throw new TypeError('values must not share memory with keys; pass a copy.');
}

/** Sorts into staged columns, whose rows `start` up to `end` then replace the caller's keys and values. */
async function prepareInPlace<Keys extends KeyArray>(
  job: Job,
  keys: Keys,
  values: KeyArray | undefined,
  sort: (sorting: Sorting) => Promise<void>,
  [start, end] = [0, keys.length],
): Promise<Prepared<Keys>> {
  const input = values ? [keys, values] : [keys];
  const output = job.stage(input, keys.length);
  await sort({ payload: values ? 'values' : 'none', descending: job.descending, input, output });
  return {
    result: keys,
    writes: input.map((to, column) => [range(output[column], start, end), range(to, start, end)]),
  };
}

/**
 * Writes indices straight to a new array or to a shared `out`. For any other `out` they wait in staged memory.
 * @param finite Whether every task ends by itself. One that may have to be stopped must not hold the caller's memory.
 */
async function prepareIndices<Out extends Uint32Array>(
  job: Job,
  keys: KeyArray,
  out: Out | undefined,
  finite: boolean,
  sort: (sorting: Sorting) => Promise<void>,
): Promise<Prepared<Out>> {
  const result = out ?? (createLike(INDICES, keys.length) as Out);
  const direct = out === undefined || (finite && job.lend(out));
  const output = direct ? [result] : job.stage([INDICES], keys.length);
  await sort({ payload: 'indices', descending: job.descending, input: [keys], output });
  return { result, writes: direct ? [] : [[output[0], result]] };
}

/**
 * Starts a pool of workers: `worker_threads` in Node, Deno and Bun, and Web Workers in a browser. Idle workers do not
 * keep the process alive.
 * @throws SortError with the code 'no-workers' if none can start.
 */
export async function createPool(options?: PoolOptions): Promise<WorkerPool> {
  checkOptions(options, ['threads', 'sharedMemory']);
  const wanted = options?.threads;
  const threads = wanted === undefined ? await defaultThreads() : checkInteger('threads', wanted, 1, MAX_THREADS);
  const canShare = typeof SharedArrayBuffer === 'function' && globalThis.crossOriginIsolated !== false;
  const sharedMemory = checkFlag('sharedMemory', options?.sharedMemory, true) && canShare;
  const scheduler = new Scheduler(threads, sharedMemory);
  await scheduler.start();

  function sortInPlace<Keys extends KeyArray>(keys: Keys, values: KeyArray | undefined, options?: PoolSortOptions) {
    checkRows(keys, values);
    const strategy = readStrategy(options?.strategy);
    return scheduler.run(new Call(options, ['strategy']), { keys, values }, (job) =>
      prepareInPlace(job, keys, values, (sorting) => sortRows(job, sorting, strategy)),
    );
  }

  return {
    threads,
    sharedMemory,
    sort: async (keys, options) => sortInPlace(keys, undefined, options),
    async sortPairs(keys, values, options) {
      checkKeyArray('values', values);
      return sortInPlace(keys, values, options);
    },
    async argsort(keys, options) {
      const out = options?.out;
      checkRows(keys);
      if (out !== undefined) checkOut(out, keys.length, keys);
      const strategy = readStrategy(options?.strategy);
      return scheduler.run(new Call(options, ['strategy', 'out']), { keys, out }, (job) =>
        prepareIndices(job, keys, out, strategy === 'auto', (sorting) => sortRows(job, sorting, strategy)),
      );
    },
    async sortSegments(keys, given, options) {
      const values = options?.values;
      checkRows(keys, values);
      checkIndexArray('offsets', given);
      return scheduler.run(new Call(options, ['values']), { keys, values, offsets: given }, async (job) => {
        const offsets = await readOffsets(job, given, keys.length);
        return prepareInPlace(
          job,
          keys,
          values,
          (sorting) => sortSegmentRows(job, sorting, offsets),
          coveredBy(offsets),
        );
      });
    },
    async argsortSegments(keys, given, options) {
      const out = options?.out;
      checkRows(keys);
      checkIndexArray('offsets', given);
      if (out !== undefined) checkOut(out, keys.length, keys);
      return scheduler.run(new Call(options, ['out']), { keys, offsets: given, out }, async (job) => {
        const offsets = await readOffsets(job, given, keys.length);
        return prepareIndices(job, keys, out, true, (sorting) => sortSegmentRows(job, sorting, offsets));
      });
    },
    async select(keys, k, options) {
      checkRows(keys);
      const count = Math.min(checkInteger('k', k, 0), keys.length);
      return scheduler.run(new Call(options, []), { keys }, async (job) => {
        const result = createLike(INDICES, count);
        await job.copy(await selectRows(job, keys, count), result);
        return { result };
      });
    },
    async merge(a, b, options) {
      checkKeyArray('a', a);
      checkSameType('b', b, 'a', a);
      return scheduler.run(new Call(options, []), { a, b }, async (job) => ({
        result: await mergeRows(job, a, b),
      }));
    },
    dispose: () => scheduler.dispose(),
  };
}
