import { applyNetwork, bitonicSplit, halfCleaner, isBitonic } from '@bitonic/network';
import { createRandom } from '@bitonic/testkit';
import { describe, expect, test } from 'vitest';
import { adaptiveMerge, buildTree, splitTree, traverseTree } from '../src/index.ts';
import { ALGORITHMS, bitonic, counting, digitStrings, randomKeys, sortsStably, upTo, valley } from './helpers.ts';

const small = [...upTo(10).flatMap((length) => digitStrings(length, 3)), ...digitStrings(8, 4)]
  .map((text) => [...text].map(Number))
  .filter((keys) => isBitonic(keys));

describe.each(ALGORITHMS)('with Algorithm %i', (algorithm) => {
  const merge = (items, compare) => adaptiveMerge(items, compare, { algorithm });
  const split = (keys, compare) => traverseTree(splitTree(buildTree(keys), compare, { algorithm }));

  test('every small bitonic sequence with duplicates is merged stably', () => {
    expect(small.length).toBeGreaterThan(5000);
    expect(small.filter((keys) => !sortsStably(merge, keys))).toEqual([]);
  });

  test('any length and rotation is merged stably, in fewer than 3n comparisons', () => {
    const random = createRandom();
    for (let length = 1; length <= 520; length++) {
      const keys = bitonic(random, randomKeys(random, length, random.pick([2, 10, length])));
      const compare = counting();
      merge([...keys], compare);
      expect([sortsStably(merge, keys), compare.calls < 3 * length], `${keys}`).toEqual([true, true]);
    }
  });

  test('2^j items take n comparisons to check and 2n − j − 2 to merge', () => {
    const random = createRandom();
    const calls = [2, 4, 8, 16, 256, 8192].map((length) => {
      const compare = counting();
      merge(bitonic(random, randomKeys(random, length)), compare);
      return compare.calls - length;
    });
    expect(calls).toEqual([1, 4, 11, 26, 502, 16369]);
  });

  test('a split of distinct keys gives L and U in lg n comparisons', () => {
    const random = createRandom();
    for (let trial = 0; trial < 200; trial++) {
      const levels = 1 + random.below(8);
      const keys = bitonic(random, upTo(2 ** levels));
      const { lower, upper } = bitonicSplit(keys);
      const compare = counting();
      expect([split(keys, compare), compare.calls]).toEqual([[...lower, ...upper], levels]);
    }
  });

  test("a split with duplicates or padding gives the half-cleaner's result", () => {
    const random = createRandom();
    const padded = upTo(200).map((length) => valley(random, randomKeys(random, length, random.pick([3, 1000]))));
    const wrong = [...small.filter((keys) => keys.length === 8), ...padded].filter(
      (keys) => String(split(keys)) !== String(applyNetwork(halfCleaner(keys.length), [...keys])),
    );
    expect(wrong).toEqual([]);
  });
});

test('a merge refuses every small sequence that is not bitonic, and leaves it alone', () => {
  for (const text of [...digitStrings(4, 4), ...digitStrings(7, 2)].filter((one) => !isBitonic([...one]))) {
    const items = [...text];
    expect(() => adaptiveMerge(items)).toThrow(
      new RangeError('items is not bitonic: read as a ring, it has more than one peak. Sort it instead.'),
    );
    expect(items.join('')).toBe(text);
  }
});

test('a split that meets a tie reports a sequence that it cannot take', () => {
  expect(() => splitTree(buildTree([0, 1, 0, 1]))).toThrow(/not bitonic/);
  expect(() => splitTree(buildTree([0, 1, 0]))).toThrow(/must fall and then rise; rotate them by 1/);
  expect(() => splitTree([1, 2])).toThrow(/tree must be the result of buildTree/);
});
