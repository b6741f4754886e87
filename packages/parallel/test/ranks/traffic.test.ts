import { planRemaps, possibleStrategies } from '@bitonic/layout';
import { calibrate, createLocalCommunicators, parallelSort } from '@bitonic/parallel';
import { identity, makeKeys, PATTERNS } from '@bitonic/testkit';
import { describe, expect, test } from 'vitest';
import { checkOnRanks, LAYOUTS, repeat, sortOnRanks, sum } from './helpers.ts';

const most = (results, name) => Math.max(...results.map(({ stats }) => stats[name]));
const least = (results, name) => Math.min(...results.map(({ stats }) => stats[name]));

describe('counted traffic', () => {
  test.each([
    [2, 2],
    [2, 1024],
    [4, 2],
    [4, 4],
    [8, 4],
    [8, 128],
    [16, 16],
    [16, 256],
    [32, 64],
    [64, 8],
    [64, 256],
  ])("equals the plan's on %i ranks of %i keys", async (processors, length) => {
    const size = { keys: processors * length, processors };
    for (const strategy of possibleStrategies(size)) {
      const plan = planRemaps({ ...size, strategy });
      const variants = processors > 16 ? [{}] : [{}, { values: identity(size.keys) }, { packing: 'separate' }];
      for (const variant of variants) {
        const results = await checkOnRanks(makeKeys('i32', size.keys), repeat(length, processors), {
          strategy,
          ...variant,
        });
        const counted = (name) => [least(results, name), most(results, name)];
        expect(counted('remaps'), strategy).toEqual([plan.remaps.length, plan.remaps.length]);
        expect(counted('volume'), strategy).toEqual([plan.leastVolume, plan.volume]);
        expect(counted('messages'), strategy).toEqual([plan.leastMessages, plan.messages]);
      }
    }
  });

  test.each([
    ['blocked', 10, 160, 10],
    ['cyclic-blocked', 8, 120, 120],
    ['smart', 7, 90, 51],
  ] as const)("of %s is the thesis's for 256 keys on 16 ranks", async (strategy, remaps, volume, messages) => {
    for (const { stats } of await sortOnRanks(makeKeys('u32', 256), repeat(16, 16), { strategy })) {
      expect(stats).toMatchObject({ remaps, volume, messages });
    }
  });

  test('is what the communicator carried, apart from the arguments', async () => {
    const sent: number[] = [];
    const comms = createLocalCommunicators(4);
    const watched = {
      ...comms[0],
      exchange(sends, receives) {
        sent.push(...sends.map(({ bytes }) => bytes.length));
        return comms[0].exchange(sends, receives);
      },
    };
    const [{ stats }] = await Promise.all(
      comms.with(0, watched).map((comm) => parallelSort(comm, makeKeys('f64', 64), { strategy: 'smart' })),
    );
    const keyMessages = sent.slice(Math.log2(4));
    expect([stats.messages, 8 * stats.volume]).toEqual([keyMessages.length, sum(keyMessages)]);
  });

  test('is one message a key with short messages', async () => {
    const results = await checkOnRanks(makeKeys('u32', 4096), repeat(1024, 4), {
      strategy: 'smart',
      messages: 'short',
    });
    for (const { stats } of results) expect(stats).toMatchObject({ remaps: 3, volume: 2048, messages: 2048 });
  });

  test.each(LAYOUTS)('of %s hardly grows with one key past a power of two', async (strategy) => {
    const counts = repeat(2 ** 16, 4);
    const exact = await sortOnRanks(makeKeys('u32', sum(counts)), counts, { strategy });
    const past = await checkOnRanks(makeKeys('u32', sum(counts) + 1), counts.with(2, 2 ** 16 + 1), { strategy });
    expect(most(past, 'volume')).toBeLessThan(1.05 * most(exact, 'volume'));
    expect(most(past, 'remaps')).toBeLessThanOrEqual(most(exact, 'remaps') + 1);
  });

  test.each(PATTERNS)('of sample sort is one remap that sends no %s key twice', async (pattern) => {
    const results = await checkOnRanks(makeKeys('f32', 5 * 2000, pattern), repeat(2000, 5), { strategy: 'sample' });
    expect(most(results, 'remaps')).toBe(1);
    expect(most(results, 'volume')).toBeLessThanOrEqual(['sorted', 'all-equal'].includes(pattern) ? 0 : 2000);
    expect(most(results, 'messages')).toBeLessThanOrEqual(4);
  });

  test('comes with times that fit within the call', async () => {
    const began = performance.now();
    const results = await sortOnRanks(makeKeys('f32', 2 ** 16), repeat(2 ** 14, 4), { strategy: 'smart' });
    const elapsed = performance.now() - began;
    for (const { stats } of results) {
      const times = [stats.computeMs, stats.packMs, stats.unpackMs, stats.transferMs];
      expect(Math.min(...times)).toBeGreaterThan(0);
      expect(sum(times)).toBeLessThan(elapsed);
    }
  });
});

describe("'auto'", () => {
  test.each([
    ['blocked', 'messages cost most', 16, { latency: 0, overhead: 0, gap: 1, gapPerByte: 0 }],
    ['smart', 'remaps cost most', 1024, { latency: 1, overhead: 0, gap: 0, gapPerByte: 0 }],
    ['sample', 'bytes cost most', 2 ** 14, { latency: 0, overhead: 0, gap: 0, gapPerByte: 1 }],
  ])('chooses %s where %s', async (expected, _, length, model) => {
    const results = await checkOnRanks(makeKeys('u32', 8 * length), repeat(length, 8), { model });
    expect(results.map(({ strategy }) => strategy)).toEqual(Array(8).fill(expected));
  });

  test('calibrate finds a slow link, and gives every rank the same model', async () => {
    const delay = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));
    const comms = createLocalCommunicators(3).map((comm) => ({
      ...comm,
      async exchange(sends, receives) {
        if (comm.rank === 1 && sends[0].peer !== 1) await delay(sends[0].bytes.length > 2 ** 16 ? 300 : 10);
        return comm.exchange(sends, receives);
      },
    }));
    const [model, ...others] = await Promise.all(comms.map((comm) => calibrate(comm)));
    expect(others).toEqual([model, model]);
    expect(model.latency + 2 * model.overhead).toBeGreaterThan(8);
    expect(model.latency + 2 * model.overhead + 2 ** 18 * model.gapPerByte).toBeGreaterThan(290);
    expect(Math.min(...Object.values(model))).toBeGreaterThanOrEqual(0);
  });

  test('calibrates a communicator only once', async () => {
    let exchanges = 0;
    const comms = createLocalCommunicators(2).map((comm) => ({
      ...comm,
      exchange: (sends, receives) => ++exchanges && comm.exchange(sends, receives),
    }));
    const count = async () => {
      exchanges = 0;
      await Promise.all(comms.map((comm) => parallelSort(comm, makeKeys('u8', 4))));
      return exchanges;
    };
    expect(await count()).toBeGreaterThan(50);
    expect(await count()).toBeLessThan(20);
  });
});
