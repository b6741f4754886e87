import { applyNetwork, bitonicNetwork } from '@bitonic/network';
import {
  assertSameBits,
  createRandom,
  gather,
  guarded,
  keyTypes,
  makeKeys,
  PATTERNS,
  referenceArgsort,
  testSeed,
} from '@bitonic/testkit';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { adaptiveSort } from '../src/index.ts';
import { ALGORITHMS, byKey, counting, digitStrings, randomKeys, shuffled, sortsStably, upTo } from './helpers.ts';

describe.each(ALGORITHMS)('with Algorithm %i', (algorithm) => {
  const sort = (items, compare) => adaptiveSort(items, compare, { algorithm });

  test('every input of up to 12 zeros and ones is sorted stably', () => {
    expect(
      upTo(13)
        .flatMap((length) => digitStrings(length, 2))
        .filter((keys) => !sortsStably(sort, keys)),
    ).toEqual([]);
  });

  const longest = algorithm === 3 ? 1025 : 257;
  test(`every length to ${longest} is sorted stably, in fewer than 2n lg n comparisons`, () => {
    const random = createRandom();
    const wrong = upTo(longest + 1).filter((length) => {
      const compare = counting(byKey);
      const stable = sortsStably(
        (items) => sort(items, compare),
        randomKeys(random, length, random.pick([2, 5, 1000])),
      );
      return !stable || compare.calls > 2 * length * Math.log2(length || 1);
    });
    expect(wrong).toEqual([]);
  });

  test('2^K items take exactly 2nK − 4n + K + 4 comparisons, whatever they are', () => {
    const counts = [0, 1, 6, 23, 72, 201, 522, 1291, 3084, 7181, 16398, 36879, 81936];
    for (const pattern of ['random', 'all-equal', 'sorted', 'reversed']) {
      const calls = counts.map((_, levels) => {
        const compare = counting();
        sort(makeKeys('i32', 2 ** levels, pattern), compare);
        return compare.calls;
      });
      expect(calls).toEqual(counts);
    }
  });

  test('it compares only pairs that the network compares', () => {
    for (const length of [37, 64]) {
      const keys = shuffled(createRandom(), length);
      const pairsOf = (run) => {
        const pairs = new Set();
        run([...keys], (a, b) => {
          pairs.add(Math.min(a, b) * length + Math.max(a, b));
          return a - b;
        });
        return pairs;
      };
      const allowed = pairsOf((items, compare) => applyNetwork(bitonicNetwork(length), items, compare));
      expect([...pairsOf(sort)].filter((pair) => !allowed.has(pair))).toEqual([]);
    }
  });
});

test('one item past a power of two costs about the same', () => {
  const compare = counting();
  adaptiveSort(makeKeys('i32', 4097), compare);
  expect(compare.calls).toBeLessThan(81936 * 1.11);
});

test.each(keyTypes())('%s keys of every pattern are sorted bit for bit between guard words', (type) => {
  for (const pattern of PATTERNS) {
    const input = makeKeys(type, 150, pattern);
    const { keys, assertGuards } = guarded(input);
    expect(adaptiveSort(keys)).toBe(keys);
    assertSameBits(keys, gather(input, referenceArgsort(input)));
    assertGuards();
  }
});

test('strings are sorted as the built-in sort does it', () => {
  const property = fc.property(fc.array(fc.string({ unit: 'binary', maxLength: 3 })), (words) => {
    expect(adaptiveSort([...words])).toEqual([...words].sort());
  });
  fc.assert(property, { seed: testSeed() });
});

test('undefined is an item like any other, and an answer of NaN is a tie', () => {
  expect(adaptiveSort([2, undefined, 1], (a, b) => (a ?? 0) - (b ?? 0))).toEqual([undefined, 1, 2]);
  expect(
    sortsStably(
      adaptiveSort,
      upTo(40).map((index) => (index % 3 ? Infinity : index)),
    ),
  ).toBe(true);
});

test('a comparator may itself sort', () => {
  const least = (list) => adaptiveSort([...list])[0];
  expect(adaptiveSort([[9, 3], [8, 1, 7], [2]], (a, b) => least(a) - least(b)).map(least)).toEqual([1, 2, 3]);
});

test('mistakes get an error that names them', () => {
  expect(() => adaptiveSort(new Set([1]))).toThrow(/items must be an array or a typed array; got \[object Set\]/);
  expect(() => adaptiveSort([2, 1], undefined, { algorithm: 2 })).toThrow('algorithm must be 1 or 3; got 2.');
  expect(() => adaptiveSort([2, 1], undefined, { stable: true })).toThrow(/Unknown option 'stable'/);
  expect(() => adaptiveSort([2, 1], { descending: true })).toThrow(/compare must be a function/);
});
