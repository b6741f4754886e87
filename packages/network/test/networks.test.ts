import { createRandom } from '@bitonic/testkit';
import { describe, expect, test } from 'vitest';
import {
  applyNetwork,
  bitonicMerger,
  bitonicNetwork,
  bitonicSteps,
  customNetwork,
  halfCleaner,
  oddEvenMergeNetwork,
  stepComparators,
  stepDescends,
  stepPartner,
  verifyNetwork,
} from '../src/index.ts';
import { allSequences, ascending, bitonicByDefinition, FORMS, listed, range } from './helpers.ts';

const SORTERS = {
  alternating: (inputs) => bitonicNetwork(inputs),
  flip: (inputs) => bitonicNetwork(inputs, { form: 'flip' }),
  'odd-even': oddEvenMergeNetwork,
};

describe.each(Object.entries(SORTERS))('the %s sorter', (_, build) => {
  test('sorts every input of every size up to 24', () => {
    expect(range(25).filter((inputs) => !verifyNetwork(build(inputs)).sorts)).toEqual([]);
  });

  test('sorts random keys at larger sizes', () => {
    const random = createRandom();
    for (const inputs of [...range(110, 25), 255, 256, 257, 1023, 1024, 1025]) {
      const keys = range(inputs).map(() => random.below(inputs));
      expect(applyNetwork(build(inputs), [...keys])).toEqual(ascending(keys));
    }
  });

  test('has as many comparators as it says, in steps that use no index twice', () => {
    for (const inputs of range(131)) {
      const network = build(inputs);
      const steps = listed(network).map((step) => step.flat());
      expect([steps.length, steps.flat().length / 2]).toEqual([network.depth, network.comparatorCount]);
      expect(
        steps.every((used) => used.length > 0 && new Set(used).size === used.length && Math.max(...used) < inputs),
      ).toBe(true);
    }
  });

  test('survives JSON', () => {
    expect(listed(JSON.parse(JSON.stringify(build(11))))).toEqual(listed(build(11)));
  });

  test('refuses a size that is not a whole number from 0 to 2^52', () => {
    for (const inputs of [-1, 1.5, NaN, Infinity, 2 ** 53]) expect(() => build(inputs)).toThrow(RangeError);
    expect(() => build('8')).toThrow(
      new TypeError("inputs must be a whole number from 0 to 4503599627370496; got '8'."),
    );
  });
});

describe.each(FORMS)('in the %s form', (form) => {
  test('the sorter has the known counts', () => {
    const inputs = [0, 1, 2, 3, 5, 8, 9, 16, 17, 33, 100, 257, 1000, 1025, 4096];
    const networks = inputs.map((size) => bitonicNetwork(size, { form }));
    expect(networks.map((one) => one.comparatorCount)).toEqual([
      0, 0, 1, 3, 11, 24, 37, 80, 113, 321, 1334, 5633, 27268, 33281, 159744,
    ]);
    expect(networks.map((one) => one.depth)).toEqual([0, 0, 1, 3, 6, 6, 10, 10, 15, 21, 28, 45, 55, 66, 78]);
  });

  test('a network for 2^30 inputs is described without its comparators', () => {
    const network = bitonicNetwork(2 ** 30, { form });
    expect([network.depth, network.comparatorCount]).toEqual([465, 465 * 2 ** 29]);
    expect(stepComparators(network.steps.at(-30), 2 ** 30).next().value).toEqual([
      form === 'flip' ? 2 ** 29 - 1 : 0,
      2 ** 29,
    ]);
    expect([...bitonicSteps(2 ** 30, { form })]).toEqual(network.steps);
  });

  test('partners and directions give the same comparators as the step', () => {
    for (const inputs of [7, 16, 21]) {
      for (const step of bitonicSteps(inputs, { form })) {
        const pairs = range(inputs)
          .map((index) => [index, stepPartner(step, index)])
          .filter(([index, partner]) => partner < inputs && index < partner !== stepDescends(step, index));
        expect(new Set(stepComparators(step, inputs))).toEqual(new Set(pairs));
      }
    }
  });

  test('partners and directions are right past 32 bits', () => {
    const inputs = 2 ** 52 - 12345;
    const index = 0xabcde12345679n;
    for (const step of bitonicSteps(inputs, { form })) {
      const mask = step.flip ? (2n << BigInt(step.bit)) - 1n : 1n << BigInt(step.bit);
      const descends = form === 'alternating' && ((index ^ BigInt(inputs - 1)) >> BigInt(step.stage)) % 2n === 1n;
      expect([stepPartner(step, Number(index)), stepDescends(step, Number(index))]).toEqual([
        Number(index ^ mask),
        descends,
      ]);
    }
  });

  test('the merger sorts, and the half-cleaner separates, every input that they promise to take', () => {
    for (const inputs of range(11, 2)) {
      const half = 2 ** Math.ceil(Math.log2(inputs) - 1);
      const isRun = (values) => String(values) === String(ascending(values));
      const accepted = allSequences(inputs, 2).filter((values) =>
        form === 'flip'
          ? isRun(values.slice(0, half)) && isRun(values.slice(half))
          : bitonicByDefinition(inputs === 2 * half ? values : [...values, 1]),
      );
      expect(accepted.length).toBeGreaterThan(inputs);
      for (const values of accepted) {
        expect(applyNetwork(bitonicMerger(inputs, { form }), [...values])).toEqual(ascending(values));
        const cleaned = applyNetwork(halfCleaner(inputs, { form }), [...values]);
        const [lower, upper] = [cleaned.slice(0, half), cleaned.slice(half)];
        expect([
          Math.max(...lower) <= Math.min(...upper),
          bitonicByDefinition(lower),
          bitonicByDefinition(upper),
        ]).toEqual([true, true, true]);
      }
    }
  });

  test('the merger has lg n steps and the half-cleaner one', () => {
    expect(bitonicMerger(16, { form })).toMatchObject({ depth: 4, comparatorCount: 32 });
    expect(halfCleaner(16, { form })).toMatchObject({ depth: 1, comparatorCount: 8 });
    for (const inputs of [0, 1])
      expect([bitonicMerger(inputs, { form }).depth, halfCleaner(inputs, { form }).depth]).toEqual([0, 0]);
  });
});

test('four inputs are wired as in the textbooks', () => {
  const wiring = (network) => listed(network).map((step) => step.map((pair) => pair.join('')).join(' '));
  expect(wiring(bitonicNetwork(4))).toEqual(['01 32', '02 13', '01 23']);
  expect(wiring(bitonicNetwork(4, { form: 'flip' }))).toEqual(['01 23', '12 03', '01 23']);
  expect(wiring(oddEvenMergeNetwork(4))).toEqual(['01 23', '02 13', '12']);
});

test("odd-even merge sort has Batcher's count of comparators", () => {
  for (const bits of range(40, 1)) {
    expect(oddEvenMergeNetwork(2 ** bits).comparatorCount).toBe((bits * bits - bits + 4) * 2 ** (bits - 2) - 1);
  }
});

test('padding missorts 100 if the other blocks keep their usual directions', () => {
  const truncated = listed(bitonicNetwork(4))
    .flat()
    .filter((pair) => !pair.includes(3));
  expect(applyNetwork(customNetwork(3, truncated), [1, 0, 0])).toEqual([0, 1, 0]);
  expect(applyNetwork(bitonicNetwork(3), [1, 0, 0])).toEqual([0, 0, 1]);
});

test('a padded merger does not take every bitonic sequence', () => {
  expect(applyNetwork(bitonicMerger(3), [0, 1, 0])).toEqual([0, 1, 0]);
});

test('a custom network puts each comparator in the earliest step that it can', () => {
  const network = customNetwork(5, [
    [0, 1],
    [1, 2],
    [4, 3],
  ]);
  expect(network).toMatchObject({ inputs: 5, depth: 2, comparatorCount: 3 });
  expect(listed(network).map(String)).toEqual(['0,1,4,3', '1,2']);
});

test('bad options, steps and comparators are refused at the call', () => {
  expect(() => bitonicSteps(8, { form: 'flop' })).toThrow("form must be 'alternating' or 'flip'; got 'flop'.");
  expect(() => bitonicNetwork(8, { from: 'flip' })).toThrow("Unknown option 'from'; use form.");
  expect(() => bitonicMerger(8, 'flip')).toThrow(/options must be an object/);
  expect(() => stepComparators(undefined, 8)).toThrow(/step must be/);
  expect(() => customNetwork(3, [[0, 3]])).toThrow(/\[0, 3\] must be a whole number from 0 to 2; got 3/);
  expect(() => customNetwork(3, [[1, 1]])).toThrow(/to itself/);
  expect(() => customNetwork(3, [0, 1])).toThrow(/pair of indices/);
  expect(() => customNetwork(3)).toThrow(/comparators must be/);
});
