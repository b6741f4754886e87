import { allocate, gather, identity, referenceArgsort, referenceCompare, typeOf } from '@bitonic/testkit';
import { conformanceCases, runCases } from '@bitonic/testkit/conformance';
import { expect, test } from 'vitest';
import { right } from './fixtures/reference-subject.ts';

const small = { keyTypes: ['f32', 'i64'], lengths: [60], everyLengthTo: 40, edgeLengths: [256] };

const sortThen = (spoil) => ({
  sort(keys, options) {
    right.sort(keys, options);
    spoil(keys, options);
  },
});
const widened = (keys, before, after) =>
  allocate(typeOf(keys), keys.length + before + after, keys.buffer, keys.byteOffset - before * keys.BYTES_PER_ELEMENT);
const argsortBy = (compare) => ({
  argsort: (keys, { descending }) => identity(keys.length).sort((a, b) => compare(keys[a], keys[b], descending, a - b)),
});

const wrong = {
  'ignores the direction': { sort: (keys) => right.sort(keys) },
  'puts NaN first when descending': {
    sort: (keys, { descending }) => (descending ? keys.sort().reverse() : keys.sort()),
  },
  'loses NaN payloads': sortThen((keys) => keys.set([...keys].map((key) => (Number.isNaN(key) ? NaN : key)))),
  'leaves NaNs in input order': { sort: (keys, options) => keys.set(gather(keys, referenceArgsort(keys, options))) },
  'is in order but loses a key': sortThen((keys) => keys.length > 30 && keys.copyWithin(0, 1, 2)),
  'fails at one small length': sortThen((keys) => keys.length === 23 && widened(keys, 0, 1).reverse()),
  'fails just past an edge length': sortThen((keys) => keys.length === 257 && keys.reverse()),
  'writes past the end': sortThen((keys) => widened(keys, 0, 1).copyWithin(keys.length, 0, 1)),
  'writes before the start': sortThen((keys) => widened(keys, 1, 0).copyWithin(0, 1, 2)),
  'throws on no keys': sortThen((keys) => keys[0].toString()),
  'is unstable': argsortBy((a, b, descending, byIndex) => referenceCompare(a, b, descending) || -byIndex),
  'ties the zeros': argsortBy((a, b, descending) => (a === b ? 0 : referenceCompare(a, b, descending))),
  'compares through doubles': argsortBy((a, b, descending) => referenceCompare(Number(a), Number(b), descending)),
  'changes the keys of an argsort': {
    argsort: (keys, options) => [referenceArgsort(keys, options), right.sort(keys, options)][0],
  },
  'leaves values behind': { sortPairs: (keys, values, options) => right.sortPairs(keys, values.slice(), options) },
  'reads only the first column': { argsortColumns: (columns, options) => right.argsortColumns([columns[0]], options) },
  'sorts keys before the first segment': {
    sortSegments: (keys, offsets, options) => right.sortSegments(keys, [0, ...offsets], options),
  },
  'picks one key too few': { topK: (keys, k, options) => right.topK(keys, Math.max(1, k - 1), options) },
  'hands back an input of a merge': { merge: (a, b, options) => (b.length === 0 ? a : right.merge(a, b, options)) },
  'reverses tied items': { sortBy: (items, keyOf, options) => right.sortBy(items.reverse(), keyOf, options) },
};

test('a right subject passes every case', async () => {
  const cases = conformanceCases(right, small);
  expect(await runCases(cases)).toEqual({ passed: cases.length, failures: [] });
  expect(new Set(cases.map(({ name }) => name)).size).toBe(8 * 2 * 4 + 5);
});

test.for(Object.keys(wrong))('the suite catches a sort that %s', async (fault) => {
  const { failures } = await runCases(conformanceCases(wrong[fault], small));
  expect(failures.length).toBeGreaterThan(0);
});

test('a failure names the case, the place, the input and the seed', async () => {
  const { failures } = await runCases(conformanceCases(wrong['fails just past an edge length'], { ...small, seed: 7 }));
  expect(failures[0]).toMatch(/^sort of f32 is right around the edge lengths: .*keys\[\d+\] of 257.*BITONIC_SEED=7/);
});

test('by default every length to 1,025 runs, and effort thins the calls', async () => {
  async function lengthsSeen(effort) {
    const lengths = [];
    const subject = sortThen((keys) => lengths.push(keys.length));
    await runCases(conformanceCases(subject, { keyTypes: ['u8'], effort }));
    return lengths;
  }
  const all = await lengthsSeen(1);
  expect(all).toEqual(expect.arrayContaining([...identity(1026), 2047, 4097]));
  expect((await lengthsSeen(0.1)).length / all.length).toBeCloseTo(0.1, 2);
});

test('a subject with nothing to test is refused', () => {
  expect(() => conformanceCases({ sorte() {} })).toThrow(/none of the functions/);
});
