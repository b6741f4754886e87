import { testSeed } from '@bitonic/testkit';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { bitonicMinimum, bitonicSplit, isBitonic, rotate, sortBitonic } from '../src/index.ts';
import { allSequences, ascending, bitonicByDefinition, digits, range } from './helpers.ts';

const small = [...range(7).flatMap((length) => allSequences(length, 4)), ...allSequences(8, 3), ...allSequences(11, 2)];
const smallBitonic = small.filter(bitonicByDefinition);

const slope = fc.array(fc.nat(150), { maxLength: 100, size: 'max' }).map(ascending);
const bitonic = fc.tuple(slope, slope, fc.nat()).map(([up, down, by]) => rotate([...up, ...down.reverse()], by));
const forAllBitonic = (check) => {
  smallBitonic.forEach(check);
  fc.assert(fc.property(bitonic, check), { seed: testSeed(), numRuns: 300 });
};

test('isBitonic agrees with the definition', () => {
  expect(small.filter((values) => isBitonic(values))).toEqual(smallBitonic);
  expect(isBitonic(['a', 'ccc', 'b', 'dddd'], (a, b) => a.length - b.length)).toBe(false);
});

test('rotate starts at the given index, from either end and past it', () => {
  expect([1, -1, 6, -9, 0].map((by) => rotate(Uint8Array.of(0, 1, 2, 3), by).join(''))).toEqual([
    '1230',
    '3012',
    '2301',
    '3012',
    '0123',
  ]);
  expect(rotate([], 3)).toEqual([]);
});

test('the split pairs opposite items, and gives two bitonic halves in order', () => {
  expect(bitonicSplit(digits('13576420'))).toEqual({ lower: digits('1320'), upper: digits('6457') });
  forAllBitonic((values) => {
    if (values.length % 2 === 1) return;
    const { lower, upper } = bitonicSplit(values);
    expect([...ascending(lower), ...ascending(upper)]).toEqual(ascending(values));
    expect(bitonicByDefinition(lower) && bitonicByDefinition(upper)).toBe(true);
  });
});

test('the minimum is found among duplicates', () => {
  forAllBitonic((values) => {
    expect(values[bitonicMinimum(values)]).toBe(ascending(values)[0]);
  });
  expect(['2110', '1110', ''].map((text) => bitonicMinimum(digits(text)))).toEqual([3, 3, -1]);
});

test('the minimum of distinct items takes at most 2 lg n + 2 comparisons at every rotation', () => {
  for (const length of [3, 4, 5, 17, 100, 1000]) {
    for (const rising of [0, 1, length >> 1, length]) {
      const values = range(length).map((index) => (index < rising ? 2 * index : 2 * (length - index) + 1));
      const least = Math.min(...values);
      const wrong = range(length).filter((by) => {
        const turned = rotate(values, by);
        let calls = 0;
        const found = bitonicMinimum(turned, (a, b) => {
          calls++;
          return a - b;
        });
        return turned[found] !== least || calls > 2 * Math.log2(length) + 2;
      });
      expect(wrong).toEqual([]);
    }
  }
});

test('a bitonic sequence is sorted in place with at most 4n comparisons', () => {
  forAllBitonic((values) => {
    const items = [...values];
    const compare = vi.fn((a, b) => a - b);
    expect(sortBitonic(items, compare)).toBe(items);
    expect(items).toEqual(ascending(values));
    expect(compare.mock.calls.length).toBeLessThanOrEqual(4 * values.length);
  });
});

test('a sequence that is not bitonic is refused and left alone', () => {
  const values = digits('1010');
  expect(() => sortBitonic(values)).toThrow(/sequence is not bitonic/);
  expect(values).toEqual(digits('1010'));
});

test('bad arguments are refused', () => {
  expect(() => bitonicSplit([1, 2, 3])).toThrow(/even length; got 3/);
  expect(() => rotate([1], 0.5)).toThrow(RangeError);
  for (const call of [isBitonic, bitonicSplit, bitonicMinimum, sortBitonic, rotate]) {
    expect(() => call(null)).toThrow('sequence must be an array or a typed array; got null.');
  }
});
