import type { KeyArray } from '@bitonic/keys';
import { checkFlag, checkInteger, checkKeyArray, checkOptions, overlap } from '@bitonic/keys/internal';
import { checkIndexArray, checkOut, checkSameType, range } from '@bitonic/wasm/internal';
import type { Columns } from '../columns.ts';
import { nodeModule } from '../node-threads.ts';
import { checkValues, readStrategy } from '../ranks/options.ts';
import { countUp } from '../worker/protocol.ts';
import { Call } from './call.ts';
import { mergeRows, readOffsets, selectRows, sortRows, sortSegmentRows } from './operations.ts';
import { type Prepared, Scheduler } from './scheduler.ts';
import type { PoolArgsortOptions, PoolOptions, PoolSortOptions, WorkerPool } from './types.ts';

const MAX_THREADS = 256;

/** Past this many, the calling thread's two copies take most of the time, so more workers add little. */
const MAX_DEFAULT_THREADS = 8;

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

/** Writes rows `start` up to `end` back over the caller's keys and values. */
function inPlace<Keys extends KeyArray>(
  staged: Columns,
  keys: Keys,
  values: KeyArray | undefined,
  [start, end] = [0, keys.length],
): Prepared<Keys> {
  const given = values ? [keys, values] : [keys];
  return {
    result: keys,
    writes: given.map((to, column) => [range(staged[column], start, end), range(to, start, end)]),
  };
}

function coveredBy(offsets: Uint32Array): [number, number] {
  return [offsets[0] ?? 0, offsets.at(-1) ?? 0];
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
  const indexType = new Uint32Array(0);

  function sortInPlace<Keys extends KeyArray>(keys: Keys, values: KeyArray | undefined, options?: PoolSortOptions) {
    checkRows(keys, values);
    const strategy = readStrategy(options?.strategy);
    return scheduler.run(new Call(options, ['strategy']), { keys, values }, async (job) =>
      inPlace(await sortRows(job, keys, values, strategy), keys, values),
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
    async argsort<Out extends Uint32Array>(keys: KeyArray, options?: PoolArgsortOptions<Out>) {
      const out = options?.out;
      checkRows(keys);
      if (out !== undefined) checkOut(out, keys);
      const strategy = readStrategy(options?.strategy);
      return scheduler.run(
        new Call(options, ['strategy', 'out']),
        { keys, out },
        async (job): Promise<Prepared<Out>> => {
          const [, indices] = await sortRows(job, keys, 'indices', strategy);
          return out
            ? { result: out, writes: [[indices, out]] }
            : { result: (await job.release(indices, indexType)) as Out };
        },
      );
    },
    async sortSegments(keys, given, options) {
      const values = options?.values;
      checkRows(keys, values);
      checkIndexArray('offsets', given);
      return scheduler.run(new Call(options, ['values']), { keys, values, offsets: given }, async (job) => {
        const offsets = await readOffsets(job, given, keys.length);
        return inPlace(await sortSegmentRows(job, keys, values, offsets), keys, values, coveredBy(offsets));
      });
    },
    async argsortSegments(keys, given, options) {
      checkRows(keys);
      checkIndexArray('offsets', given);
      return scheduler.run(new Call(options, []), { keys, offsets: given }, async (job) => {
        const offsets = await readOffsets(job, given, keys.length);
        const [, indices] = await sortSegmentRows(job, keys, 'indices', offsets);
        const [first, last] = coveredBy(offsets);
        await job.inSlices(first, (start, end) => countUp(range(indices, start, end), start));
        await job.inSlices(keys.length - last, (start, end) =>
          countUp(range(indices, last + start, last + end), last + start),
        );
        return { result: await job.release(indices, indexType) };
      });
    },
    async select(keys, k, options) {
      checkRows(keys);
      const count = Math.min(checkInteger('k', k, 0), keys.length);
      return scheduler.run(new Call(options, []), { keys }, async (job) => ({
        result: await job.release(await selectRows(job, keys, count), indexType),
      }));
    },
    async merge(a, b, options) {
      checkKeyArray('a', a);
      checkSameType('b', b, 'a', a);
      return scheduler.run(new Call(options, []), { a, b }, async (job) => ({
        result: await job.release(await mergeRows(job, a, b), a),
      }));
    },
    dispose: () => scheduler.dispose(),
  };
}
