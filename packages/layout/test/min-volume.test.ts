import { describe, expect, test } from 'vitest';
import { between, planFor, range, sizesUpTo } from './helpers.ts';

const bitCount = (mask) => mask.toString(2).replaceAll('0', '').length;

/** The least volume over every sequence of layouts, with a remap allowed before any step. */
function leastVolume(lgKeys, lgProcessors) {
  const localBits = lgKeys - lgProcessors;
  const n = 2 ** localBits;
  const layouts = range(2 ** lgKeys).filter((mask) => bitCount(mask) === localBits);
  const sent = range(2 ** lgKeys).map((leaving) => n - n / 2 ** bitCount(leaving));
  let reached = [[n - 1, 0]];
  const cheapest = (layout) => Math.min(...reached.map(([from, volume]) => volume + sent[from & ~layout]));
  for (const stage of between(localBits + 1, lgKeys)) {
    for (const bit of range(stage).reverse()) {
      reached = layouts.filter((layout) => (layout >> bit) & 1).map((layout) => [layout, cheapest(layout)]);
    }
  }
  return cheapest(n - 1);
}

describe('min-volume', () => {
  test.each([
    [4, 2, 10, 9, 4],
    [7, 3, 60, 58, 5],
    [8, 3, 112, 104, 5],
    [8, 4, 90, 87, 7],
    [11, 5, 428, 426, 8],
    [12, 4, 1216, 1168, 6],
    [12, 5, 824, 792, 8],
    [12, 6, 554, 551, 10],
    [13, 4, 2304, 2176, 6],
  ])(
    "2^%i keys on 2^%i processors: tail's %i falls to %i, in %i remaps",
    (lgKeys, lgProcessors, tail, volume, remaps) => {
      const plan = planFor(lgKeys, lgProcessors, 'min-volume');
      expect(planFor(lgKeys, lgProcessors, 'smart-tail').volume).toBe(tail);
      expect([plan.volume, plan.remaps.length, plan.exhaustive]).toEqual([volume, remaps, true]);
    },
  );

  test('equals a search of all layouts, for up to 2^10 keys', () => {
    for (const size of sizesUpTo(10)) {
      const { volume, exhaustive } = planFor(...size, 'min-volume');
      expect([size, volume, exhaustive]).toEqual([size, leastVolume(...size), true]);
    }
  });

  test('beats tail at exactly ten sizes with P ≤ 32 and P ≤ n ≤ 2^17', () => {
    const beaten = between(1, 5).flatMap((p) =>
      between(p, 17)
        .filter((m) => planFor(m + p, p, 'min-volume').volume < planFor(m + p, p, 'smart-tail').volume)
        .map((m) => `${p},${m}`),
    );
    expect(beaten.join(' ')).toBe('2,2 3,4 3,5 4,4 4,8 4,9 5,6 5,7 5,13 5,14');
  });

  test('is never worse than head or tail, even with the narrowest search', () => {
    for (const size of sizesUpTo(22).filter(([, p]) => p <= 10)) {
      const rivals = ['smart', 'smart-tail'].map((strategy) => planFor(...size, strategy).volume);
      expect(planFor(...size, 'min-volume', { searchWidth: 1 }).volume).toBeLessThanOrEqual(Math.min(...rivals));
    }
  });

  test('is exhaustive up to 64 processors, where it starts in processor order if n ≥ P', () => {
    for (const p of between(1, 6)) {
      for (const m of between(1, 24)) {
        const plan = planFor(m + p, p, 'min-volume');
        expect([plan.exhaustive, plan.leastVolume]).toEqual([true, plan.volume]);
        if (m >= p) expect(plan.start.processorBits).toEqual(between(m, m + p - 1));
      }
    }
  });

  test('says when the bound cut the search short', () => {
    expect(planFor(12, 6, 'min-volume', { searchWidth: 2 }).exhaustive).toBe(false);
  });

  test('may permute the starting blocks when n < P', () => {
    expect(planFor(3, 2, 'min-volume')).toMatchObject({ volume: 5, start: { processorBits: [2, 1] } });
    expect(planFor(3, 2, 'smart')).toMatchObject({ volume: 6, leastVolume: 5 });
  });
});
