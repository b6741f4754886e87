import { bitonicNetwork, stepComparators } from '@bitonic/network';
import { describe, expect, test } from 'vitest';
import { passAddress, passSteps, passTiles, planRegisterPasses, planTilePasses, splitPass } from '../src/index.ts';
import { ascending, between, randomKeys, range } from './helpers.ts';

const tileSizeOf = (pass) => 2 ** (pass.lowBits + pass.highBits);
const tileAddresses = (pass, tile) => range(tileSizeOf(pass)).map((local) => passAddress(pass, tile, local));

/** What a shader does, written from the documentation of Pass alone. */
function runTile(pass, tile) {
  const step = (partnerMask) => {
    for (let low = 0; low < tile.length; low++) {
      const high = low ^ partnerMask;
      if (low < high && tile[low] > tile[high]) [tile[low], tile[high]] = [tile[high], tile[low]];
    }
  };
  const falling = (top, count, flip) => {
    for (let i = 0; i < count; i++) step(flip && i === 0 ? 2 ** top - 1 : 2 ** (top - 1 - i));
  };
  for (let stage = 1; stage <= pass.sortStages; stage++) falling(stage, stage, true);
  falling(pass.lowSteps, pass.lowSteps, false);
  falling(pass.lowBits + pass.highBits, pass.highBits, pass.flip);
}

function run(passes, keys, { work = runTile, tilesOf = (pass) => passTiles(pass, keys.length) } = {}) {
  for (const pass of passes) {
    for (const tile of range(tilesOf(pass))) {
      const addresses = tileAddresses(pass, tile);
      const held = addresses.map((address) => keys[address] ?? Infinity);
      work(pass, held);
      addresses.forEach((address, local) => {
        if (address < keys.length) keys[address] = held[local];
      });
    }
  }
  return keys;
}

function* everyPlan(keys) {
  for (const degree of between(1, 4)) yield planRegisterPasses({ keys, degree });
  for (const bits of between(1, 4)) {
    for (const lowBits of range(bits)) yield planTilePasses({ keys, tileSize: 2 ** bits, lowBits });
  }
}

describe('register passes', () => {
  test.each([
    [2, [1, 1, 1, 1]],
    [4, [3, 2, 2, 2]],
    [8, [6, 4, 3, 3]],
    [16, [10, 6, 5, 4]],
    [32, [15, 9, 7, 6]],
    [64, [21, 12, 9, 8]],
    [100, [28, 16, 12, 10]],
    [128, [28, 16, 12, 10]],
    [256, [36, 20, 15, 12]],
    [512, [45, 25, 18, 15]],
    [1000, [55, 30, 22, 18]],
    [1024, [55, 30, 22, 18]],
  ])('%i keys take %j passes at degrees 1 to 4, each reading every key once', (keys, counts) => {
    counts.forEach((count, i) => {
      const passes = planRegisterPasses({ keys, degree: i + 1 });
      const reads = passes.flatMap((pass) => range(passTiles(pass, keys)).flatMap((t) => tileAddresses(pass, t)));
      expect([passes.length, reads.filter((address) => address < keys).length]).toEqual([count, count * keys]);
    });
  });

  test("a pass inside a stage has Peters' partition", () => {
    const pass = planRegisterPasses({ keys: 32, degree: 2 }).find(({ stage, bit }) => stage === 5 && bit === 2);
    expect([tileAddresses(pass, 0), tileAddresses(pass, 1)]).toEqual([
      [0, 2, 4, 6],
      [1, 3, 5, 7],
    ]);
  });
});

describe('tile passes', () => {
  test('2^20 keys take 13 passes in tiles of 4,096 with 3 low bits, and 210 in the trivial form', () => {
    expect(planTilePasses({ keys: 2 ** 20, tileSize: 4096, lowBits: 3 })).toHaveLength(13);
    expect(planRegisterPasses({ keys: 2 ** 20, degree: 1 })).toHaveLength(210);
    expect(planTilePasses({ keys: 2 ** 20, tileSize: 16 })).toHaveLength(51);
  });

  test('every tile has the chosen size and is made of runs of neighbours', () => {
    for (const pass of planTilePasses({ keys: 2 ** 12, tileSize: 32, lowBits: 3 })) {
      const addresses = tileAddresses(pass, 77);
      expect(addresses.map((address, local) => address - addresses[local & ~7])).toEqual(range(32).map((i) => i & 7));
    }
  });

  test('addresses are exact past 2^32', () => {
    const pass = planTilePasses({ keys: 2 ** 40, tileSize: 4096, lowBits: 3 }).findLast(({ flip }) => flip);
    const tile = 2 ** 28 - 5;
    expect(passTiles(pass, 2 ** 40)).toBe(2 ** 28);
    expect(passAddress(pass, tile, 9) + passAddress(pass, tile, 4095 - 9)).toBe(2 ** 40 - 1);
  });

  test('a tile may run as register passes', () => {
    for (const degree of between(1, 5)) {
      const keys = randomKeys(700, 500, degree);
      const work = (pass, tile) => run(splitPass(pass, degree), tile);
      const passes = planTilePasses({ keys: 700, tileSize: 32, lowBits: 2 });
      expect(run(passes, [...keys], { work })).toEqual(keys.sort(ascending));
    }
  });
});

describe('every plan', () => {
  test.each([0, 1, 2, 3, 37, 64, 129])('runs exactly the comparators of the network on %i keys', (keys) => {
    const expected = bitonicNetwork(keys, { form: 'flip' }).steps.map((step) =>
      [...stepComparators(step, keys)].map(String).sort().join(' '),
    );
    for (const passes of everyPlan(keys)) {
      const actual = passes.flatMap((pass) =>
        passSteps(pass).map((step) =>
          range(passTiles(pass, keys))
            .flatMap((tile) =>
              [...stepComparators(step, tileSizeOf(pass))].map((pair) => pair.map((i) => passAddress(pass, tile, i))),
            )
            .filter(([, high]) => high < keys)
            .map(String)
            .sort()
            .join(' '),
        ),
      );
      expect(actual).toEqual(expected);
    }
  });

  test('sorts every count up to its capacity, whether spare passes and tiles are skipped or run', () => {
    for (const passes of everyPlan(70)) {
      for (const count of between(0, 70)) {
        const keys = randomKeys(count, 50, count);
        const sorted = [...keys].sort(ascending);
        expect(run(passes, [...keys])).toEqual(sorted);
        expect(run(passes, keys, { tilesOf: (pass) => passTiles(pass, 70) })).toEqual(sorted);
      }
    }
  });

  test('runs no pass and no tile that a small count does not need', () => {
    const passes = planTilePasses({ keys: 2 ** 20, tileSize: 4096, lowBits: 3 });
    expect(passes.map((pass) => passTiles(pass, 100))).toEqual([1, ...Array(12).fill(0)]);
    for (const pass of passes.filter(({ minCount }) => minCount <= 70_000)) {
      expect(passAddress(pass, passTiles(pass, 70_000) - 1, 0)).toBeLessThan(70_000);
      expect(passAddress(pass, passTiles(pass, 70_000), 0)).toBeGreaterThanOrEqual(70_000);
    }
  });
});
