import { fileURLToPath } from 'node:url';
import { possibleStrategies } from '@bitonic/layout';
import { createLocalCommunicators, parallelSort } from '@bitonic/parallel';
import * as synchronous from '@bitonic/sort';
import { concat, createRandom, type Keys, type Random, testSeed } from '@bitonic/testkit';
import type { Subject } from '@bitonic/testkit/conformance';
import { requestDawnDevice, runProgram } from '@bitonic/testkit/node';
import type { Cell, Suite } from '../harness/index.ts';
import { checkRandomCall, randomLength, repeatFor } from './trials.ts';

const STRATEGIES = ['sample' as const, ...possibleStrategies({ keys: 1, processors: 1 })];
const GPU_ALGORITHMS = ['bitonic', 'adaptive', 'abisort', 'radix'] as const;
/** Small enough that long inputs are sorted in pieces. */
const SMALL_BINDING_BYTES = 2 ** 17;

interface Entrant {
  readonly name: string;
  readonly subject: Subject;
  readonly longest: number;
  readonly shortest: number;
  /** Its own stream of trials. All streams are alike, so the back ends see the same inputs, scaled to `longest`. */
  readonly random: Random;
  calls: number;
  keys: number;
  ms: number;
}

/** `parallelSort`, as MPI ranks run it, on a random count of ranks in this process with uneven shares. */
function onRanks(random: Random): Subject {
  async function spread(keys: Keys, values: Keys | undefined, descending: boolean) {
    const size = 1 + random.below(random.pick([4, 17]));
    const cuts = [0, ...Array.from({ length: size - 1 }, () => random.below(keys.length + 1)), keys.length];
    cuts.sort((a, b) => a - b);
    const strategy = random.pick(STRATEGIES);
    const results = await Promise.all(
      createLocalCommunicators(size).map((comm, rank) => {
        const [start, end] = [cuts[rank], cuts[rank + 1]];
        return parallelSort(comm, keys.subarray(start, end), {
          strategy,
          descending,
          values: values?.subarray(start, end),
        });
      }),
    );
    (keys as Uint8Array).set(concat(results.map((result) => result.keys as Uint8Array)));
    (values as Uint8Array | undefined)?.set(concat(results.map((result) => result.values as Uint8Array)));
  }
  return {
    sort: (keys, { descending }) => spread(keys, undefined, descending),
    sortPairs: (keys, values, { descending }) => spread(keys, values, descending),
  };
}

async function smallDevice(): Promise<GPUDevice> {
  const device = await requestDawnDevice();
  const limits = new Proxy(device.limits, {
    get: (real, name) => (name === 'maxStorageBufferBindingSize' ? SMALL_BINDING_BYTES : Reflect.get(real, name)),
  });
  return Object.defineProperty(device, 'limits', { value: limits });
}

export const differential: Suite = {
  name: 'differential',
  groups: [],
  summary: 'ten minutes of random calls on every back end and algorithm, against one reference',
  async run({ quick, seconds = quick ? 15 : 600 }) {
    const entrants: Entrant[] = [];
    const sorters: synchronous.Sorter[] = [];
    function enter(name: string, subject: Subject, longest: number, shortest = 1): void {
      entrants.push({
        name,
        subject,
        longest: quick ? longest / 8 : longest,
        shortest: quick ? 1 : shortest,
        random: createRandom(),
        calls: 0,
        keys: 0,
        ms: 0,
      });
    }
    async function enterSorter(
      name: string,
      options: synchronous.SorterOptions,
      longest: number,
      shortest?: number,
    ): Promise<void> {
      const sorter = await synchronous.createSorter(options);
      sorters.push(sorter);
      enter(name, sorter, longest, shortest);
    }

    const device = await requestDawnDevice();
    enter('synchronous', synchronous, 2 ** 20);
    enter('parallelSort on 1 to 17 ranks', onRanks(createRandom(testSeed() + 1)), 2 ** 17);
    await enterSorter('auto', {}, 2 ** 20);
    await enterSorter('threads', { backend: 'threads', threads: 3 }, 2 ** 20);
    // Long arrays take paths of their own, which the lengths above seldom reach.
    enter('synchronous, long arrays', synchronous, 2 ** 22, 2 ** 19);
    await enterSorter('threads, long arrays', { backend: 'threads', threads: 2 }, 2 ** 22, 2 ** 19);
    await enterSorter('threads, smart', { backend: 'threads', threads: 4, algorithm: 'smart' }, 2 ** 18);
    for (const algorithm of GPU_ALGORITHMS) {
      await enterSorter(`webgpu, ${algorithm}`, { backend: 'webgpu', device, algorithm }, 2 ** 17);
    }
    await enterSorter('webgpu, in pieces', { backend: 'webgpu', device: await smallDevice() }, 2 ** 18);

    const program = [...process.execArgv, fileURLToPath(new URL('without-wasm.ts', import.meta.url)), `${seconds / 5}`];
    const env = { BITONIC_SEED: String(testSeed()) };
    async function check(entrant: Entrant): Promise<void> {
      const length = randomLength(entrant.random, entrant.longest, entrant.shortest);
      const start = performance.now();
      await checkRandomCall(entrant.name, entrant.subject, entrant.random.word(), length);
      entrant.ms += performance.now() - start;
      entrant.calls++;
      entrant.keys += length;
    }

    // However short the run, every back end gets a call. After that each gets an equal share of the time.
    for (const entrant of entrants) await check(entrant);
    const [, fallback] = await Promise.all([
      repeatFor(seconds, () => check(entrants.reduce((least, entrant) => (entrant.ms < least.ms ? entrant : least)))),
      runProgram(process.execPath, program, { env, timeout: 1000 * seconds + 600_000 }),
    ]);
    for (const sorter of sorters) sorter.dispose();
    const rows: Cell[][] = [...entrants.map(({ name, calls, keys }) => [name, calls, keys]), JSON.parse(fallback)];
    return [
      {
        id: 'differential',
        title: `${seconds} seconds of random calls`,
        note: 'Every result matched the reference bit for bit. WebGPU is Dawn on SwiftShader, a software adapter.',
        columns: ['Back end', 'Calls', 'Keys'],
        rows,
      },
    ];
  },
};
