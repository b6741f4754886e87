import { describe, expect, test } from 'vitest';
import { cheapestStrategy, logGPTime, logPTime, rankStrategies } from '../src/index.ts';
import { everyRemapPlan, planFor } from './helpers.ts';

const short = { latency: 8, overhead: 2, gap: 14 };
const long = { ...short, gapPerByte: 1 / 32, bytesPerKey: 4 };

describe('costs', () => {
  test("a plan's time is the sum of its remaps' times", () => {
    for (const plan of everyRemapPlan(12, 4)) {
      const sum = (timeOf) => plan.remaps.reduce((total, remap) => total + timeOf(remap), 0);
      expect(logPTime(plan, short)).toBe(sum(({ volume }) => 12 + 14 * (volume - 1)));
      expect(logGPTime(plan, long)).toBe(
        sum(({ volume, messages }) => 12 + (4 * volume - messages) / 32 + 14 * (messages - 1)),
      );
    }
  });

  test('twice the overhead replaces a shorter gap', () => {
    const traffic = { remaps: 2, volume: 10, messages: 4 };
    expect(logPTime(traffic, { ...short, gap: 1 })).toBe(2 * 12 + 8 * 4);
    expect(logGPTime(traffic, { ...long, gap: 1 })).toBe(2 * 12 + 2 * 4 + 36 / 32);
  });

  test('one processor takes no time', () => {
    expect(logGPTime(planFor(10, 0, 'smart'), long)).toBe(0);
  });

  test.each([
    ['blocked', 'two processors', 2 ** 20, 2, long],
    ['blocked', 'few keys and long messages', 256, 16, long],
    ['blocked', 'one key a processor', 8, 8, long],
    ['smart', 'many keys', 2 ** 24, 16, long],
    ['min-volume', 'short messages where tail is not the least', 4096, 16, short],
  ])('%s is cheapest for %s', (strategy, _, keys, processors, machine) => {
    const { plan, time } = cheapestStrategy({ keys, processors }, machine);
    expect(plan.strategy).toBe(strategy);
    expect(time).toBe((machine === long ? logGPTime : logPTime)(plan, machine));
  });

  test('the ranking has every possible strategy, in order of time', () => {
    const ranking = rankStrategies({ keys: 64, processors: 16 }, long);
    const times = ranking.map(({ time }) => time);
    expect(times).toEqual(times.toSorted((a, b) => a - b));
    expect(ranking.map(({ plan }) => plan.strategy).sort()).toEqual([
      'blocked',
      'min-volume',
      'smart',
      'smart-middle',
      'smart-tail',
    ]);
  });
});
