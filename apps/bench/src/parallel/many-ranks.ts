// More ranks than cores, taking turns on one thread: their traffic can be counted, and their local work timed.
import { logGPTime } from '@bitonic/layout';
import {
  type Communicator,
  createLocalCommunicators,
  type ParallelStats,
  type ParallelStrategy,
  parallelSort,
} from '@bitonic/parallel';
import { assertSameBits, concat, type Keys, makeKeys, referenceSort } from '@bitonic/testkit';
import { type Cell, race, type Settings, sizeLabel, type Table, wants } from '../harness/index.ts';
import { byRival, PUBLISHED, RATIO_COLUMNS, RIVALS, ratiosOf } from './published.ts';
import { parallelRadixSort } from './radix-sort.ts';

type Sort = ParallelStrategy | 'radix';

/** The sorts of the thesis's section 5.5, and the fastest other bitonic sort. */
const COMPARED = ['smart', 'blocked', 'radix', 'sample'] as const;

/** Round figures for 10-gigabit Ethernet, in milliseconds. The volume that it is applied to is in bytes. */
const NETWORK = { latency: 20e-3, overhead: 2e-3, gap: 4e-3, gapPerByte: 0.8e-6, bytesPerKey: 1 };

/** Returns a function that sorts one random input by `sortPart` on every rank, and checks the result. */
function sorterOf(ranks: number, length: number) {
  const keys = makeKeys('u32', ranks * length) as Uint32Array;
  const expected = referenceSort(keys);
  return async <Result extends { keys: Keys }>(
    sortPart: (comm: Communicator, part: Uint32Array) => Promise<Result>,
  ) => {
    const results = await Promise.all(
      createLocalCommunicators(ranks).map((comm) =>
        sortPart(comm, keys.slice(comm.rank * length, (comm.rank + 1) * length)),
      ),
    );
    assertSameBits(concat(results.map((result) => result.keys)), expected);
    return results;
  };
}

/** One rank's part in a sort: its measured local work, and the predicted time of every message that it sent. */
async function measureRank(comm: Communicator, part: Uint32Array, sort: Sort) {
  const traffic = { remaps: 0, volume: 0, messages: 0 };
  const counting: Communicator = {
    ...comm,
    exchange(sends, receives) {
      const remote = sends.filter(({ peer }) => peer !== comm.rank);
      traffic.remaps += Math.sign(remote.length);
      traffic.messages += remote.length;
      for (const { bytes } of remote) traffic.volume += bytes.length;
      return comm.exchange(sends, receives);
    },
  };
  const { keys, workMs } = await (sort === 'radix'
    ? parallelRadixSort(counting, part)
    : parallelSort(counting, part, { strategy: sort }).then(({ keys, stats }) => ({
        keys,
        workMs: stats.computeMs + stats.packMs + stats.unpackMs,
      })));
  return { keys, workMs, networkMs: logGPTime(traffic, NETWORK) };
}

async function countTraffic(settings: Settings): Promise<Table> {
  const length = 2 ** (settings.quick ? 6 : 15);
  const rows: Cell[][] = [];
  for (let ranks = 2; ranks <= (settings.quick ? 8 : 64) && wants(settings, 'ionescu counts'); ranks *= 2) {
    const sort = sorterOf(ranks, length);
    for (const strategy of [...RIVALS, 'min-volume'] as const) {
      const all = await sort((comm, part) => parallelSort(comm, part, { strategy }));
      const most = (count: keyof ParallelStats) => Math.max(...all.map(({ stats }) => stats[count]));
      rows.push([ranks, strategy, most('remaps'), most('volume') / length, most('messages')]);
    }
  }
  return {
    id: 'ionescu-counts',
    title: `What the busiest rank sends, counted with ${sizeLabel(length)} keys a rank`,
    note: "The bitonic sorts' counts are those of the thesis's formulas. Sample sort's search for splitters is left out.",
    columns: ['Ranks (count)', 'Strategy', 'Remaps (count)', 'Volume over its keys (×)', 'Messages (count)'],
    rows,
  };
}

/** For each sort, the median of a rank's mean local work, and the busiest rank's predicted communication. */
async function raceLocalWork(settings: Settings, label: string, ranks: number, length: number) {
  const run = sorterOf(ranks, length);
  const network: Partial<Record<Sort, number>> = {};
  const contender = (sort: Sort) => () => async () => {
    const all = await run((comm, part) => measureRank(comm, part, sort));
    network[sort] = Math.max(...all.map(({ networkMs }) => networkMs));
    return all.reduce((sum, { workMs }) => sum + workMs, 0) / ranks;
  };
  const work = await race(settings, label, { ...byRival(contender), radix: contender('radix') });
  return { work, network: network as Record<Sort, number> };
}

async function compareSorts(settings: Settings): Promise<Table[]> {
  const [fewer, more] = settings.quick ? [2, 4] : [16, 32];
  const works: Cell[][] = [];
  const totals: Cell[][] = [];
  for (const ranks of [fewer, more]) {
    for (const published of PUBLISHED.slice(0, settings.quick ? 1 : 2)) {
      const length = settings.quick ? published.length / 2 ** 7 : published.length;
      const label = `ionescu ${ranks} ranks ${sizeLabel(length)}`;
      if (!wants(settings, label)) continue;
      const { work, network } = await raceLocalWork(settings, label, ranks, length);
      if (ranks === more) works.push([sizeLabel(length), work.smart, ...ratiosOf(work, published)]);
      for (const sort of COMPARED) {
        const times = [work[sort], network[sort], work[sort] + network[sort]];
        const overSmart = times[2] / (work.smart + network.smart);
        totals.push([ranks, sizeLabel(length), sort, ...times.map((ms) => (1e6 * ms) / length), overSmart]);
      }
    }
  }
  return [
    {
      id: 'ionescu-work',
      title: `Local work of a rank among ${more}, transfers left out`,
      note:
        'The ranks take turns on one thread. The published ratios include communication, and their Blocked-Merge and ' +
        'Cyclic-Blocked sort again by radix in every stage, where ours merge. On random keys, two thirds of the steps ' +
        'of our Blocked-Merge only copy.',
      columns: ['Keys a rank', 'Smart (ms)', ...RATIO_COLUMNS],
      rows: works,
    },
    {
      id: 'ionescu-comparison',
      title: 'Bitonic, radix and sample sort on a network (a prediction, not a measurement)',
      note:
        'Local work is measured: the mean over ranks that take turns on one thread, with random 32-bit keys. ' +
        "Communication is predicted by LogGP from all of the busiest rank's messages, on an assumed 10-gigabit " +
        'Ethernet: L = 20, o = 2 and g = 4 µs, and G = 0.8 ns a byte. Contention and waiting are left out. Radix sort ' +
        'is plain JavaScript with 11-bit digits, and the others use SIMD. The thesis finds sample sort the fastest, and ' +
        'Smart ahead of radix sort on 16 processors, and on 32 up to 2^18 keys each.',
      columns: [
        ...['Ranks (count)', 'Keys a rank', 'Sort', 'Local work (ns a key)', 'Communication (ns a key)'],
        ...['Predicted total (ns a key)', 'Time over Smart (×)'],
      ],
      rows: totals,
    },
  ];
}

export async function onManyRanks(settings: Settings): Promise<Table[]> {
  return [...(await compareSorts(settings)), await countTraffic(settings)];
}
