import { fileURLToPath } from 'node:url';
import { createLocalCommunicators } from '@bitonic/parallel';
import * as synchronous from '@bitonic/sort';
import { createRandom, type Random, testSeed } from '@bitonic/testkit';
import type { Subject } from '@bitonic/testkit/conformance';
import { requestDawnDevice, runProgram } from '@bitonic/testkit/node';
import type { Cell, Suite } from '../harness/index.ts';
import { runMpiJob } from '../harness/mpi-job.ts';
import { onRanks } from './on-ranks.ts';
import { checkRandomCall, randomLength, repeatFor } from './trials.ts';

const MPI_JOBS = {
  'parallelSort on 4 MPICH ranks': ['mpich', 4],
  'parallelSort on 3 Open MPI ranks': ['openmpi', 3],
} as const;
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

/** The rows of the back ends that need processes of their own. They run in turn, for a fifth of the time each. */
async function inOtherProcesses(seconds: number): Promise<Cell[][]> {
  const share = String(seconds / 5);
  const options = { env: { BITONIC_SEED: String(testSeed()) }, timeout: 1000 * seconds + 600_000 };
  const withoutWasm = [...process.execArgv, fileURLToPath(new URL('without-wasm.ts', import.meta.url)), share];
  const rows = [JSON.parse(await runProgram(process.execPath, withoutWasm, options))];
  for (const [name, job] of Object.entries(MPI_JOBS)) {
    rows.push(await runMpiJob(job, new URL('on-mpi.ts', import.meta.url), [name, share], options));
  }
  return rows;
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
  summary: 'random calls on every back end and algorithm, against one reference',
  async run({ quick, seconds = quick ? 5 : 25 }) {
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
    const choices = createRandom(testSeed() + 1);
    const someRanks = () => createLocalCommunicators(1 + choices.below(choices.pick([4, 17])));
    enter('parallelSort on 1 to 17 ranks in one process', onRanks(choices, someRanks), 2 ** 17);
    await enterSorter('auto', {}, 2 ** 20);
    await enterSorter('threads', { backend: 'threads', threads: 3 }, 2 ** 20);
    // Long arrays take paths of their own, which the lengths above seldom reach.
    enter('synchronous, long arrays', synchronous, 2 ** 22, 2 ** 19);
    await enterSorter('threads, long arrays', { backend: 'threads', threads: 2 }, 2 ** 22, 2 ** 19);
    enter('parallelSort in one process, long arrays', onRanks(choices, someRanks), 2 ** 21, 2 ** 18);
    await enterSorter('threads, smart', { backend: 'threads', threads: 4, algorithm: 'smart' }, 2 ** 18);
    for (const algorithm of GPU_ALGORITHMS) {
      await enterSorter(`webgpu, ${algorithm}`, { backend: 'webgpu', device, algorithm }, 2 ** 17);
    }
    await enterSorter('webgpu, in pieces', { backend: 'webgpu', device: await smallDevice() }, 2 ** 18);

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
    const [, others] = await Promise.all([
      repeatFor(seconds, () => check(entrants.reduce((least, entrant) => (entrant.ms < least.ms ? entrant : least)))),
      inOtherProcesses(seconds),
    ]);
    for (const sorter of sorters) sorter.dispose();
    const rows: Cell[][] = [...entrants.map(({ name, calls, keys }) => [name, calls, keys]), ...others];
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
