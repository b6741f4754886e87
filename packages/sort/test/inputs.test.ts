import { runInNewContext } from 'node:vm';
import { argsort, argsortColumns, merge, sort, sortPairs, sortSegments, topK } from '@bitonic/sort';
import { referenceArgsort, referenceArgsortColumns, testSeed } from '@bitonic/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const anyNumbers = fc.oneof(
  ...[fc.integer(), fc.float(), fc.double(), fc.constantFrom(0, -0, 1, 2 ** 31, -(2 ** 31), NaN)].map((number) =>
    fc.array(number, { maxLength: 80, size: 'max' }),
  ),
);

test('arrays of numbers sort by value and keep every number exactly', () => {
  const property = fc.property(anyNumbers, fc.boolean(), fc.nat(90), (numbers, descending, k) => {
    const frozen = Object.freeze([...numbers]);
    const order = referenceArgsort(numbers, { descending });
    const sorted = Array.from(order, (i) => numbers[i]);
    expect(sort([...numbers], { descending })).toEqual(sorted);
    expect(argsort(frozen, { descending })).toEqual(order);
    expect(topK(frozen, k, { smallest: !descending })).toEqual({
      keys: sorted.slice(0, k),
      indices: order.slice(0, k),
    });

    const labels = numbers.map((_, i) => `row ${i}`);
    expect(sortPairs([...numbers], labels, { descending })).toEqual(sorted);
    expect(labels).toEqual(Array.from(order, (i) => `row ${i}`));

    const [a, b] = [0, 1].map((turn) => sorted.filter((_, i) => i % 2 === turn));
    expect(merge(a, b, { descending })).toEqual(sorted);

    const columns = [numbers.map((_, i) => i % 3), frozen];
    const directions = [!descending, descending];
    expect(argsortColumns(columns, { descending: directions })).toEqual(referenceArgsortColumns(columns, directions));
  });
  fc.assert(property, { seed: testSeed(), numRuns: 300 });
});

test('the calls that work in place return their keys', () => {
  for (const keys of [[2, 1], Int8Array.of(2, 1)]) {
    expect(sort(keys)).toBe(keys);
    expect(sortPairs(keys, ['a', 'b'])).toBe(keys);
    expect(sortSegments(keys, [0, 2])).toBe(keys);
  }
});

test('values may be anything, undefined included', () => {
  const values = [undefined, { id: 1 }, null, 4n];
  sortPairs(Float32Array.of(4, 3, 2, 1), values);
  expect(values).toEqual([4n, null, { id: 1 }, undefined]);
});

test('keys and values may be neighbours in one buffer', () => {
  const both = Uint32Array.of(3, 1, 2, 30, 10, 20);
  sortPairs(both.subarray(0, 3), both.subarray(3));
  expect([...both]).toEqual([1, 2, 3, 10, 20, 30]);
});

test.for([[[1, 3, 5]], [Int32Array.of(1, 3, 5)], [BigInt64Array.of(1n, 3n, 5n)], [Float64Array.of(1, 3, 5)]])(
  'offsets may be %o',
  ([offsets]) => {
    const values = [...'abcdef'];
    expect(sortSegments([9, 3, 2, 5, 4, 0], offsets)).toEqual([9, 2, 3, 4, 5, 0]);
    sortSegments([9, 3, 2, 5, 4, 0], offsets, { values });
    expect(values.join('')).toBe('acbedf');
  },
);

test('no offsets, or one, make no segment', () => {
  expect([sortSegments([2, 1], []), sortSegments([2, 1], [1])]).toEqual([
    [2, 1],
    [2, 1],
  ]);
});

test('a pooled Node Buffer sorts without touching its neighbours', () => {
  const [before, keys, after] = ['zy', 'bitonic', 'ba'].map((text) => Buffer.from(text));
  expect([...argsort(keys)]).toEqual([0, 6, 1, 5, 4, 3, 2]);
  expect(topK(keys, 2).keys).toEqual(Uint8Array.of(116, 111));
  sortPairs(keys, Buffer.alloc(7), { descending: true });
  expect(`${before} ${keys} ${after}`).toBe('zy toniicb ba');
  expect(Buffer.from(merge(sort(keys), Buffer.from('az'))).toString()).toBe('abciinotz');
});

test('clamped bytes stay clamped bytes', () => {
  const keys = Uint8ClampedArray.of(255, 0, 7);
  expect(topK(keys, 1).keys).toEqual(Uint8ClampedArray.of(255));
  expect(merge(sort(keys), keys)).toEqual(Uint8ClampedArray.of(0, 0, 7, 7, 255, 255));
});

test.for(['Float32Array.of(3, -1, 2)', '[3, -1, 2]'])('%s from another realm works in every call', (source) => {
  const foreign = () => runInNewContext(source);
  expect([...sort(foreign())]).toEqual([-1, 2, 3]);
  expect([...argsort(foreign())]).toEqual([1, 2, 0]);
  expect([...argsortColumns(runInNewContext(`[${source}]`))]).toEqual([1, 2, 0]);
  expect([...topK(foreign(), 2).keys]).toEqual([3, 2]);
  expect([...merge(sort(foreign()), sort(foreign()))]).toEqual([-1, -1, 2, 2, 3, 3]);
  const values = foreign();
  sortSegments(foreign(), runInNewContext('Uint32Array.of(0, 2)'), { values });
  expect([...values]).toEqual([-1, 3, 2]);
});
