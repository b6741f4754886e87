// More ranks than cores, taking turns on one thread: their traffic can be counted, and their local work timed.
import { createLocalCommunicators, type ParallelStats, type ParallelStrategy, parallelSort } from '@bitonic/parallel';
import { assertSameBits, concat, makeKeys, referenceSort } from '@bitonic/testkit';
import { type Cell, race, type Settings, sizeLabel, type Table, wants } from '../harness/index.ts';
import { byRival, PUBLISHED, RATIO_COLUMNS, RIVALS, ratiosOf } from './published.ts';

/** Returns a function that sorts one random input by any strategy, and checks the result. */
function sorterOf(ranks: number, length: number): (strategy: ParallelStrategy) => Promise<ParallelStats[]> {
  const keys = makeKeys('u32', ranks * length);
  const expected = referenceSort(keys);
  return async (strategy) => {
    const results = await Promise.all(
      createLocalCommunicators(ranks).map((comm) =>
        parallelSort(comm, keys.slice(comm.rank * length, (comm.rank + 1) * length), { strategy }),
      ),
    );
    assertSameBits(concat(results.map((result) => result.keys)), expected);
    return results.map(({ stats }) => stats);
  };
}

async function countTraffic(settings: Settings): Promise<Table> {
  const length = 2 ** (settings.quick ? 6 : 15);
  const rows: Cell[][] = [];
  for (let ranks = 2; ranks <= (settings.quick ? 8 : 64) && wants(settings, 'ionescu counts'); ranks *= 2) {
    const sort = sorterOf(ranks, length);
    for (const strategy of [...RIVALS, 'min-volume'] as const) {
      const all = await sort(strategy);
      const most = (count: keyof ParallelStats) => Math.max(...all.map((stats) => stats[count]));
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

async function timeLocalWork(settings: Settings): Promise<Table> {
  const ranks = settings.quick ? 4 : 32;
  const rows: Cell[][] = [];
  for (const published of PUBLISHED.slice(0, 2)) {
    const length = settings.quick ? published.length / 2 ** 7 : published.length;
    const label = `ionescu ${ranks} ranks ${sizeLabel(length)}`;
    if (!wants(settings, label)) continue;
    const sort = sorterOf(ranks, length);
    const work = (all: ParallelStats[]) => all.reduce((sum, one) => sum + one.computeMs + one.packMs + one.unpackMs, 0);
    const contenders = byRival((strategy) => () => async () => work(await sort(strategy)) / ranks);
    const ms = await race(settings, label, contenders);
    rows.push([sizeLabel(length), ms.smart, ...ratiosOf(ms, published)]);
  }
  return {
    id: 'ionescu-work',
    title: `Local work of a rank among ${ranks}, transfers left out`,
    note:
      'The ranks take turns on one thread. The published ratios include communication, and their Blocked-Merge and ' +
      'Cyclic-Blocked sort again by radix in every stage, where ours merge.',
    columns: ['Keys a rank', 'Smart (ms)', ...RATIO_COLUMNS],
    rows,
  };
}

export async function onManyRanks(settings: Settings): Promise<Table[]> {
  return [await timeLocalWork(settings), await countTraffic(settings)];
}
