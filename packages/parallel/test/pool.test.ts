import { createPool } from '@bitonic/parallel';
import {
  assertArgsort,
  assertSameBits,
  concat,
  copyOf,
  gather,
  identity,
  keyTypes,
  makeKeys,
  PATTERNS,
  referenceArgsort,
  referenceArgsortSegments,
  referenceSort,
  referenceSortSegments,
} from '@bitonic/testkit';
import { conformanceCases, runCases } from '@bitonic/testkit/conformance';
import { afterAll, describe, expect, test } from 'vitest';
import { placed } from './placed.ts';
import { subjectOf } from './programs/subject.js';
import { STRATEGIES } from './ranks/helpers.ts';

/** Lengths that go whole to one worker, and to the sample sort. */
const WHOLE = 2 ** 15 + 3;
const LONG = 600_001;

const shared = await createPool({ threads: 2 });
const transferring = await createPool({ threads: 3, sharedMemory: false });
afterAll(() => {
  shared.dispose();
  transferring.dispose();
});

async function checkSorts(pool, keys, options) {
  const { descending } = options;
  assertSameBits(await pool.sort(copyOf(keys), options), referenceSort(keys, { descending }));
  const order = await pool.argsort(keys, options);
  assertArgsort(keys, order, { descending });
  return order;
}

describe.each([
  ['shared memory', shared, true],
  ['transfers', transferring, false],
])('a pool on %s', (_, pool, sharedMemory) => {
  test('says how it moves keys', () => {
    expect(pool.sharedMemory).toBe(sharedMemory);
  });

  test('passes the conformance suite', async () => {
    const cases = conformanceCases(subjectOf(pool), { effort: 0.02, valueTypes: ['u8', 'f64'] });
    expect(await runCases(cases)).toEqual({ passed: cases.length, failures: [] });
  });

  test.each(keyTypes())('sorts many %s keys', async (type) => {
    for (const [index, pattern] of (['random-bits', 'special', 'zipf'] as const).entries()) {
      await checkSorts(pool, makeKeys(type, WHOLE, pattern), { descending: index % 2 === Number(sharedMemory) });
    }
  });

  test.each(STRATEGIES)('runs the strategy %s', async (strategy) => {
    const keys = makeKeys('f32', strategy === 'auto' ? LONG : 5000, 'special');
    const order = await checkSorts(pool, keys, { strategy, descending: true });
    const values = makeKeys('f64', keys.length, 'random-bits');
    const expected = [gather(keys, order), gather(values, order)];
    expect(await pool.sortPairs(keys, values, { strategy, descending: true })).toBe(keys);
    assertSameBits(keys, expected[0]);
    assertSameBits(values, expected[1]);
  });

  const short = Array.from({ length: 3000 }, (_, index) => 7 + Math.floor(index ** 1.45));
  test.each([
    ['empty, short and long ones', 'i16', [7, 7, ...short, 400_000, 400_000, 400_900]],
    ['long ones of unequal length, the longest in the middle', 'f32', [3, 270_000, 610_001, 890_000]],
  ])('sorts segments: %s', async (_, type, bounds) => {
    const offsets = Uint32Array.from(bounds);
    const keys = makeKeys(type, offsets.at(-1) + 100);
    const order = referenceArgsortSegments(keys, offsets);
    assertSameBits(await pool.argsortSegments(keys, offsets), order);
    assertSameBits(await pool.sortSegments(copyOf(keys), offsets), referenceSortSegments(keys, offsets));
    const values = identity(keys.length);
    await pool.sortSegments(keys, offsets, { values });
    assertSameBits(values, order);
  });

  test.each([
    ['private', 'private'],
    ['shared', 'private'],
    ['private', 'shared'],
    ['shared', 'shared'],
  ])('takes %s keys with %s out and values', async (...places) => {
    const source = makeKeys('f32', 300_001, 'zipf');
    const [keys, out] = [source, identity(source.length)].map((array, i) => placed(array, places[i]));
    expect(await pool.argsort(keys, { out })).toBe(out);
    assertArgsort(source, out);
    const order = out.slice();
    const offsets = Uint32Array.of(3, 9, 299_000);
    expect(await pool.argsortSegments(keys, offsets, { out })).toBe(out);
    assertSameBits(out, referenceArgsortSegments(source, offsets));
    out.set(identity(source.length));
    await pool.sortPairs(keys, out);
    assertSameBits(keys, gather(source, order));
    assertSameBits(out, order);
  });

  test('moves 8-bit values with many keys', async () => {
    const [keys, values] = [makeKeys('i32', 2 ** 18 + 5, 'zipf'), makeKeys('u8', 2 ** 18 + 5)];
    const expected = gather(values, referenceArgsort(keys));
    await pool.sortPairs(keys, values);
    assertSameBits(values, expected);
  });

  test('selects across chunks, stably', async () => {
    const keys = makeKeys('f32', LONG, 'zipf');
    const order = await pool.argsort(keys);
    assertArgsort(keys, order);
    for (const k of [0, 1, 100, 30_000, 300_000, LONG + 1])
      assertSameBits(await pool.select(keys, k), order.slice(0, k));
  });

  test.each([false, true])('merges in parts, with NaNs in any order (descending: %s)', async (descending) => {
    const [a, b] = [LONG, 200_000].map((length) => {
      const keys = makeKeys('f32', length, 'random-bits', length);
      const sorted = referenceSort(keys, { descending });
      new Uint32Array(sorted.buffer, 4 * sorted.findIndex(Number.isNaN)).reverse();
      return sorted;
    });
    assertSameBits(await pool.merge(a, b, { descending }), referenceSort(concat([a, b]), { descending }));
  });

  test.each([1, 2 ** 17, 2 ** 17 + 1, 299_999])('names the key at %i that breaks the order of a merge', async (at) => {
    const a = Int32Array.from(identity(300_000));
    const b = a.with(at, at - 2);
    await expect(pool.merge(a, b)).rejects.toThrow(`b is not sorted in ascending order: b[${at}] = ${at - 2} follows`);
  });
});

describe('buckets', () => {
  test.each(PATTERNS)('sort in the pattern %s', async (pattern) => {
    const keys = makeKeys('i32', 300_000, pattern);
    assertSameBits(await shared.sort(copyOf(keys)), keys.sort());
  });

  test.each([
    ['f32', 'random-bits', true, 2 ** 21 + 5],
    ['u32', 'clustered', false, 2 ** 20],
    ['i32', 'nearly-sorted', true, 2 ** 20 + 1],
    ['f64', 'normal', false, 2 ** 20 + 3],
    ['i64', 'reversed', true, 2 ** 20 + 511],
  ])('sort %s %s keys that fill many blocks', async (type, pattern, descending, length) => {
    const keys = makeKeys(type, length, pattern);
    assertSameBits(await shared.sort(copyOf(keys), { descending }), referenceSort(keys, { descending }));
  });

  test.each([
    ['f32', 'u64', 'random-bits', true, 2 ** 21 + 5],
    ['i64', 'f32', 'clustered', false, 2 ** 20 + 1],
  ])('order %s keys stably, and move %s values, in blocks', async (type, valueType, pattern, descending, length) => {
    const [keys, values] = [makeKeys(type, length, pattern), makeKeys(valueType, length, 'random-bits')];
    // Ties, each too rare to get a bucket of its own.
    keys.copyWithin(length / 2, 0, length / 2);
    const order = await shared.argsort(keys, { descending });
    assertArgsort(keys, order, { descending });
    const expected = [gather(keys, order), gather(values, order)];
    await shared.sortPairs(keys, values, { descending });
    assertSameBits(keys, expected[0]);
    assertSameBits(values, expected[1], 'values');
  });

  test('sort when 16-bit keys are many enough to be split', async () => {
    const keys = makeKeys('i16', 2 ** 22, 'zipf');
    assertArgsort(keys, await shared.argsort(keys, { descending: true }), { descending: true });
  });

  test('sort when 64-bit keys bunch at every scale', async () => {
    const keys = makeKeys('u64', LONG).map(
      (key, index) => (key >> BigInt(index % 16 < 4 ? 14 * (index % 4) : 60)) + 2n ** 62n,
    );
    await checkSorts(shared, keys, {});
  });
});
