import { assertSameBits, guarded, keyTypes, makeKeys, referenceSort } from '@bitonic/testkit';
import { expect, test, vi } from 'vitest';
import { applyNetwork, applySteps, bitonicNetwork } from '../src/index.ts';

const sorted = (items, compare) => applyNetwork(bitonicNetwork(items.length), items, compare);

test('any items are sorted in place, with one call of compare for each comparator', () => {
  const words = ['three', 'a', 'four', 'to', 'the'];
  const byLength = vi.fn((a, b) => a.length - b.length);
  expect(sorted(words, byLength)).toBe(words);
  expect(words).toEqual(['a', 'to', 'the', 'four', 'three']);
  expect(byLength).toHaveBeenCalledTimes(11);
});

test('the default order takes numbers, bigints, strings and dates', () => {
  expect(sorted([NaN, 10, 0, Infinity, -0, 9, -Infinity])).toEqual([-Infinity, -0, 0, 9, 10, Infinity, NaN]);
  expect(sorted([2n ** 60n + 1n, 3, 2n ** 60n])).toEqual([3, 2n ** 60n, 2n ** 60n + 1n]);
  expect(sorted(['b', 'B', 'a', 'b'])).toEqual(['B', 'a', 'b', 'b']);
  expect(sorted([new Date(NaN), new Date(5), new Date(1)]).map(Number)).toEqual([1, 5, NaN]);
});

test.each(keyTypes())('a view of %s keys is sorted between its guard words', (type) => {
  const input = makeKeys(type, 77, 'extremes').filter((key) => !Number.isNaN(key));
  const { keys, assertGuards } = guarded(input);
  assertSameBits(sorted(keys), referenceSort(input));
  assertGuards();
});

test('a signalling NaN keeps its bits', () => {
  const bits = Uint32Array.of(0xff800001, 0x3f800000, 0);
  sorted(new Float32Array(bits.buffer));
  expect([...bits]).toEqual([0, 0x3f800000, 0xff800001]);
});

test('a comparator that throws leaves the items as they were', () => {
  const items = [4, 3, 2, 1];
  let calls = 0;
  const failing = (a, b) => {
    if (++calls === 6) throw new Error('tired');
    return a - b;
  };
  expect(() => sorted(items, failing)).toThrow('tired');
  expect(items).toEqual([4, 3, 2, 1]);
});

test('step by step, the items change only as the iterator advances', () => {
  const items = [4, 3, 2, 1];
  const network = bitonicNetwork(4);
  const steps = applySteps(network, items);
  expect(items).toEqual([4, 3, 2, 1]);
  const seen = Array.from(steps, ({ index, step, swaps }) => [
    step === network.steps[index],
    swaps.join(' '),
    items.join(''),
  ]);
  expect(seen).toEqual([
    [true, '0,1', '3421'],
    [true, '0,2 1,3', '2134'],
    [true, '0,1', '1234'],
  ]);
});

test('mistakes get an error that names them', () => {
  expect(() => applySteps(bitonicNetwork(4), [1, 2])).toThrow(/length 2 but the network has 4 inputs/);
  expect(() => applyNetwork(4, [1])).toThrow(/network must be a network/);
  expect(() => sorted('ba')).toThrow(/items must be an array or a typed array; got 'ba'/);
  expect(() => sorted(Object.freeze([2, 1]))).toThrow(/frozen/);
  expect(() => sorted([2, 1], 'descending')).toThrow(/compare must be a function/);
  expect(() => sorted([2, 1], (a, b) => a > b)).toThrow(/result of compare must be a number.*got true/);
  expect(() => sorted([2, 1], async (a, b) => a - b)).toThrow(/Promise/);
  expect(() => sorted([{}, {}])).toThrow(/pass a compare function/);
  expect(() => sorted([1, '2'])).toThrow(/1 and '2' have no natural order/);
  const shrinking = [2, 1];
  expect(() => sorted(shrinking, () => shrinking.pop())).toThrow(/from length 2 to 1/);
});

test('a network that was edited into nonsense is refused, and no item is lost', () => {
  const items = [3, 2, 1];
  const runStep = (step) => () => applyNetwork({ inputs: 3, steps: [step] }, items, () => 1);
  expect(runStep({ kind: 'listed', comparators: [[1, 3]] })).toThrow(/from 0 to 2; got 3/);
  expect(
    runStep({
      kind: 'listed',
      comparators: [
        [0, 1],
        [1, 2],
      ],
    }),
  ).toThrow(/uses an index twice/);
  expect(runStep({ ...bitonicNetwork(3).steps[0], bit: -1 })).toThrow(/step.bit must be/);
  expect(items).toEqual([3, 2, 1]);
});
