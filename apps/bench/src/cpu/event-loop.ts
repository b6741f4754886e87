// How long a sort keeps timers, input and drawing waiting.

import { setTimeout as sleep } from 'node:timers/promises';
import { createSorter, type Sorter } from '@bitonic/sort';
import { assertArgsort, assertSameBits, copyOf, identity, makeKeys, referenceSort } from '@bitonic/testkit';
import {
  type Attempt,
  type Cell,
  median,
  race,
  type Suite,
  sizeLabel,
  timed,
  wants,
  withRounds,
} from '../harness/index.ts';

/** The longest gap between the ticks of a 1 ms timer while `work` runs. */
async function longestHold(work: () => Promise<unknown>): Promise<number> {
  let last = performance.now();
  let longest = 0;
  function tick() {
    const now = performance.now();
    longest = Math.max(longest, now - last);
    last = now;
  }
  const timer = setInterval(tick, 1);
  await work().finally(() => clearInterval(timer));
  tick();
  return longest;
}

export const eventLoop: Suite = {
  name: 'event-loop',
  groups: ['parallel'],
  summary: 'the longest that a sorter holds the event loop while it sorts 2^23 keys',
  async run(settings) {
    const length = 2 ** (settings.quick ? 16 : 23);
    const input = makeKeys('f32', length);
    const sorted = referenceSort(input);
    const sorters = {
      threads: await createSorter({ backend: 'threads' }),
      wasm: await createSorter({ backend: 'wasm' }),
    };

    async function prepare(sorter: Sorter, call: string, holds: number[]): Promise<Attempt> {
      const keys = copyOf(input);
      let order = identity(call === 'sortPairs' ? length : 0);
      async function work() {
        if (call === 'argsort') order = await sorter.argsort(keys);
        else await (call === 'sort' ? sorter.sort(keys) : sorter.sortPairs(keys, order));
      }
      // The benchmark's own garbage is not the sorter's doing.
      globalThis.gc?.();
      await sleep(20);
      return timed(
        async () => holds.push(await longestHold(work)),
        () => {
          assertSameBits(keys, call === 'argsort' ? input : sorted);
          if (call !== 'sort') assertArgsort(input, order);
        },
      );
    }

    const rows: Cell[][] = [];
    for (const call of ['sort', 'argsort', 'sortPairs'].filter((label) => wants(settings, label))) {
      const holds = { threads: [], wasm: [] };
      const times = await race(withRounds(settings, 3), call, {
        threads: () => prepare(sorters.threads, call, holds.threads),
        wasm: () => prepare(sorters.wasm, call, holds.wasm),
      });
      const worst = Math.max(...holds.threads);
      rows.push([call, times.threads, median(holds.threads), worst, times.wasm]);
    }
    for (const sorter of Object.values(sorters)) sorter.dispose();
    return [
      {
        id: 'event-loop',
        title: `The longest hold of the event loop, sorting ${sizeLabel(length)} f32 keys on 'threads'`,
        note: "The worst hold is over all rounds, the first call on new workers included. On 'wasm' the whole sort is one hold.",
        columns: ['Call', 'Time (ms)', 'Median hold (ms)', 'Worst hold (ms)', "Time on 'wasm' (ms)"],
        rows,
      },
    ];
  },
};
