import * as synchronous from '@bitonic/sort';
import { createRandom, makeKeys } from '@bitonic/testkit';
import { type Suite, settle } from '../harness/index.ts';
import { startCensus } from './census.ts';
import { assertAtMost, MIB } from './memory.ts';
import { checkRandomCall, randomLength } from './trials.ts';

const BACKENDS = ['wasm', 'threads', 'webgpu', 'auto'] as const;
/** With few key types, every shader is compiled during the warm-up. */
const KEY_TYPES = ['i16', 'f32', 'u64'] as const;
/** Room for compiled code and for what allocators keep. A leak of one input a call would be several times more. */
const MOST_GROWTH_MIB = { objects: 4, resident: 64 };

export const leaks: Suite = {
  name: 'leaks',
  groups: [],
  summary: 'memory, workers and GPU buffers after 500 mixed calls, made twice',
  // By default glibc keeps a hundred MiB or more of what ended threads have freed, which looks like a leak.
  env: { MALLOC_MMAP_THRESHOLD_: '65536', MALLOC_TRIM_THRESHOLD_: '65536' },
  async run({ quick }) {
    const total = quick ? 250 : 500;
    const census = await startCensus();
    const open = (backend: (typeof BACKENDS)[number]) =>
      // These shaders compile soonest, and every algorithm gets its buffers in the same way.
      synchronous.createSorter({ backend, threads: 2, algorithm: backend === 'webgpu' ? 'abisort' : 'auto' });
    const sorters = await Promise.all(BACKENDS.map(open));
    // One signal for every call, as an application's own lifetime would be.
    const { signal } = new AbortController();

    async function makeCalls(count: number): Promise<void> {
      // The warm-up makes the same calls as the test, and so compiles the same shaders and fills the same workspaces.
      const random = createRandom();
      for (let made = 1; made <= count; made++) {
        const which = random.below(BACKENDS.length + 1);
        const sorter = sorters[which];
        const name = BACKENDS[which] ?? 'synchronous';
        const length = randomLength(random, name === 'webgpu' ? 2 ** 13 : made % 200 === 0 ? 2 ** 20 : 2 ** 16);
        await checkRandomCall(name, sorter ?? synchronous, random.word(), length, KEY_TYPES);
        if (sorter && made % 10 === 0) {
          const cancel = new AbortController();
          const aborted = { signal: cancel.signal, onProgress: (fraction: number) => fraction > 0 && cancel.abort() };
          const calls = [sorter.sort(makeKeys('f32', length), aborted), sorter.topK([1], -1, { signal })];
          const outcomes = await Promise.allSettled(calls);
          if (outcomes.some(({ status }) => status === 'fulfilled'))
            throw new Error(`${name}: a call should have failed`);
        }
        if (made % 250 === 0) {
          const replaced = random.pick([0, 1, 3]);
          sorters[replaced].dispose();
          sorters[replaced] = await open(BACKENDS[replaced]);
        }
        if (made % 250 === 0) console.warn(`  ${made} of ${count} calls`);
      }
    }

    async function measure() {
      await settle();
      const { heapUsed, external, rss } = process.memoryUsage();
      return { objects: (heapUsed + external) / MIB, resident: rss / MIB, buffers: census.buffers.size };
    }

    await makeCalls(total);
    const before = await measure();
    await makeCalls(total);
    const after = await measure();
    for (const sorter of sorters) sorter.dispose();
    for (let wait = 0; wait < 50 && census.workers.size + census.devices.size > 0; wait++) await settle();

    const figures: [string, number, number][] = [
      ['Growth of the heap and array buffers (MiB)', after.objects - before.objects, MOST_GROWTH_MIB.objects],
      ['Growth of resident memory (MiB)', after.resident - before.resident, MOST_GROWTH_MIB.resident],
      ['GPU buffers between calls', after.buffers, 0],
      ['Workers after dispose', census.workers.size, 0],
      ['GPU devices after dispose', census.devices.size, 0],
    ];
    for (const figure of figures) assertAtMost(...figure);
    return [
      {
        id: 'leaks',
        title: `After ${total} mixed calls`,
        note: 'Growth is counted from the end of a warm-up. Aborted calls, refused calls and new sorters come between.',
        columns: ['What', 'Figure', 'Most allowed'],
        rows: figures,
      },
    ];
  },
};
