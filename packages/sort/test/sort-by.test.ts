import { runInNewContext } from 'node:vm';
import { sort, sortBy } from '@bitonic/sort';
import { testSeed } from '@bitonic/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const itself = (item) => item;

/** From the documented rule alone. */
function compare(a, b, descending) {
  const [rankA, rankB] = [a, b].map((key) =>
    key === null || key === undefined ? 2 : Number.isNaN(key.valueOf()) ? 1 : 0,
  );
  if (rankA > 0 || rankB > 0) return rankA - rankB;
  const ascending = a < b ? -1 : a > b ? 1 : Number(Object.is(b, -0)) - Number(Object.is(a, -0));
  return descending ? -ascending : ascending;
}

const near = (centre) => fc.bigInt(centre - 3n, centre + 3n);
const units = fc.constantFrom('a', 'b', '\0', '\uffff', '\ud83d');
const kinds = {
  numbers: fc.oneof(fc.double(), fc.integer({ min: -3, max: 3 })),
  'bigints of 64 bits': fc.oneof(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), near(2n ** 60n)),
  'bigints past 64 bits': fc.oneof(...[0n, 2n ** 63n, 2n ** 64n, -(2n ** 63n), 2n ** 1100n, -(2n ** 1100n)].map(near)),
  'numbers mixed with bigints': fc.oneof(
    fc.constantFrom(2 ** 53, 2 ** 53 + 2, 0.5, 0, -0, NaN, Infinity, -Infinity),
    ...[0n, 2n ** 53n, 2n ** 1100n].map(near),
  ),
  'Dates, some invalid': fc.oneof(fc.date(), fc.constantFrom(new Date(NaN), new Date(0))),
  strings: fc.string({ unit: 'binary' }),
  'strings that differ late': fc
    .tuple(fc.constantFrom('', 'aaaa', 'aaaaaaaab', 'aaaaaaaaaaaaaaaa'), fc.string({ unit: units, maxLength: 4 }))
    .map((parts) => `https://${parts.join('')}`),
};

test.for(Object.keys(kinds))('%s sort stably, with nullish keys last', (kind) => {
  const key = fc.oneof(
    { arbitrary: kinds[kind], weight: 12 },
    { arbitrary: fc.constantFrom(null, undefined), weight: 1 },
  );
  const property = fc.property(fc.array(key, { maxLength: 400, size: 'max' }), fc.boolean(), (keys, descending) => {
    const rows = [...keys.keys()];
    const expected = rows.toSorted((a, b) => compare(keys[a], keys[b], descending));
    expect(sortBy(rows, (row) => keys[row], { descending })).toEqual(expected);
  });
  fc.assert(property, { seed: testSeed(), numRuns: 60 });
});

test('strings compare by code unit, not by locale or code point', () => {
  expect(sortBy(['é', 'a', '\uff5e', 'Z', '😀', '', 'a\0'], itself)).toEqual([
    '',
    'Z',
    'a',
    'a\0',
    'é',
    '😀',
    '\uff5e',
  ]);
});

test('NaN comes after numbers and before nullish keys, descending too', () => {
  expect(sortBy([null, NaN, 1, undefined, 2], itself, { descending: true })).toEqual([2, 1, NaN, null, undefined]);
});

test('Dates from another realm are Dates', () => {
  const dates = [new Date(5), runInNewContext('new Date(2)')];
  expect(sortBy(dates, itself).map(Number)).toEqual([2, 5]);
});

test('the items may be a typed array', () => {
  const depths = [0.5, 0.1, 0.9];
  expect(sortBy(Uint16Array.of(0, 1, 2), (i) => depths[i])).toEqual(Uint16Array.of(1, 0, 2));
});

test('the key function sees each item once, in order, and the items are returned', () => {
  const items = [3, 1, 2];
  const seen = [];
  expect(sortBy(items, (item) => -seen.push(item))).toBe(items);
  expect([seen, items]).toEqual([
    [3, 1, 2],
    [2, 1, 3],
  ]);
});

test('the key function may itself sort', () => {
  const samples = Array.from({ length: 200 }, (_, i) => Float64Array.from({ length: 99 }, (_, j) => 200 - i + (j % 7)));
  const expected = samples.toReversed();
  expect(sortBy([...samples], (sample) => sort(sample.slice())[49])).toEqual(expected);
  expect(sortBy([...samples], (sample) => sortBy([...sample], itself)[49])).toEqual(expected);
});

test('a key function that throws leaves the items as they were', () => {
  const items = [{ at: { x: 2 } }, { at: { x: 1 } }, {}];
  const before = [...items];
  expect(() => sortBy(items, (item) => item.at.x)).toThrow(TypeError);
  expect(items).toEqual(before);
});

test('a key function that resizes the items is refused', () => {
  const items = [3, 2, 1];
  expect(() => sortBy(items, () => items.push(0))).toThrow(/items was resized/);
  expect(items.slice(0, 3)).toEqual([3, 2, 1]);
});
