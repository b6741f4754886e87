// Inputs aimed at the seams of the algorithm: samples, digits, tags, and the buckets of the in-place sort.
import { allocate, assertArgsort, assertSameBits, createRandom, makeKeys, PATTERNS } from '@bitonic/testkit';
import { argsortKeys, selectKeys } from '@bitonic/wasm';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { checkSort } from './checks.ts';

/** Each gives the high and the low word of key `i`. A 32-bit key is the high word. */
const SHAPES = {
  'outliers at every scale': (i, { word }) => (i % 997 === 0 ? [1 << (word() % 32), 0] : [word() >>> 20, word()]),
  'a dense range and two outliers': (i, { word }) => (i === 5 || i === 77 ? [i << 24, 0] : [word() % 300, 0]),
  'only a few bits in each byte': (_, { word }) => [word() & 0x81030103, word() & 0x01010303],
  'every magnitude equally often': (_, { word }) => [word() >> (word() % 32), word() >>> (word() % 32)],
  'pairs that differ in the last bits': (i, { word }) => [Math.imul(i >> 1, 0x9e3779b1), word() % 4],
  'a long shared prefix': (_, { word }) => [0x40590000 + (word() % 2), word() % 50_000],
  'one value nine times in ten': (_, { word }) => (word() % 10 ? [12345, 0] : [word(), word()]),
  'both ends of the range, often': (_, { word }) =>
    [
      [0x7fffffff, -1],
      [0x80000000, 0],
      [0, 0],
      [-1, -1],
      [word(), word()],
    ][word() % 5],
  'sorted but for the last key': (i, _, length) => [i === length - 1 ? 0 : i + 1, 0],
  'falling, with ties': (i, _, length) => [(length - i) >> 2, 0],
};

function shaped(type, length, shape) {
  const keys = allocate(type, length);
  const words = new Uint32Array(keys.buffer);
  const random = createRandom();
  for (let i = 0; i < length; i++) {
    const [high, low] = SHAPES[shape](i, random, length);
    if (keys.BYTES_PER_ELEMENT === 4) words[i] = high;
    else [words[2 * i], words[2 * i + 1]] = [low, high];
  }
  return keys;
}

describe.for(Object.keys(SHAPES))('keys with %s', (shape) => {
  test.for(['i32', 'f32', 'u64', 'f64'])('sort, order and select as %s', (type) => {
    for (const length of [700, 70_001]) {
      const keys = shaped(type, length, shape);
      const descending = type[0] === 'f';
      checkSort(keys, descending);
      const order = argsortKeys(keys, { descending });
      assertArgsort(keys, order, { descending });
      for (const k of [1, 100, length >> 2]) assertSameBits(selectKeys(keys, k, { descending }), order.slice(0, k));
    }
  });

  test.for(['i32', 'u64'])('sort in place as %s', (type) =>
    checkSort(shaped(type, 2 ** 20 + 77, shape), type === 'u64'),
  );
});

test.for(PATTERNS.map((pattern, i) => [pattern, ['f32', 'f64', 'u32'][i % 3], i % 2 === 0]))(
  '%s %s keys sort in place',
  ([pattern, type, descending]) => checkSort(makeKeys(type, 2 ** 20 + 1, pattern), descending),
);

test.for([2 ** 20 - 1, 2 ** 20, 2 ** 20 + 1024])('%i keys, around the cut-over, sort and order', (length) => {
  const keys = makeKeys('f32', length, 'random-bits');
  checkSort(keys, false);
  assertArgsort(keys, argsortKeys(keys));
});

test.for([
  ['f32', 2 ** 21, 'random-bits', true],
  ['i32', 2 ** 21 + 1025, 'zipf', false],
  ['u32', 2 ** 21 + 3, 'reversed', false],
  ['f64', 1_400_001, 'random-bits', false],
  ['i64', 1_400_001, 'clustered', true],
  ['i16', 2 ** 21 + 1, 'random', true],
  ['u64', 3 * 2 ** 20 + 1, 'random', false],
])('%s keys, %i of them and %s, are ordered a bucket at a time', ([type, length, pattern, descending]) => {
  const keys = makeKeys(type, length, pattern);
  assertArgsort(keys, argsortKeys(keys, { descending }), { descending });
});

test.for(['f32', 'f64'])('a bucket of nearly all the %s keys, NaNs of every kind, keeps its order', (type) => {
  const keys = makeKeys(type, 2 ** 21 + 2 ** 19, 'random-bits');
  const words = new Uint32Array(keys.buffer);
  const wordsPerKey = keys.BYTES_PER_ELEMENT / 4;
  for (let i = 0; i < keys.length; i++) if (i % 10 > 0) words[(i + 1) * wordsPerKey - 1] |= 0x7ff80000;
  assertArgsort(keys, argsortKeys(keys));
});

afterEach(() => vi.restoreAllMocks());

test('a bucket too long for the workspace leaves the keys that wait behind it alone', () => {
  // The sample takes every 2,048th key, and only those are spread: two fifths of the others fall in the last bucket.
  const keys = makeKeys('u32', 2 ** 22).map((key, i) =>
    i % 2048 > 0 && key % 5 < 2 ? 2 ** 31 + (key >>> 12) : key >>> 2,
  );
  const random = vi.spyOn(Math, 'random').mockReturnValue(0);
  assertArgsort(keys, argsortKeys(keys));
  expect(random).toHaveBeenCalledTimes(2 * 2048);
});

test.for([
  ['u32', 2 ** 21, false, 1],
  ['u32', 2 ** 22 + 2 ** 20 + 5, false, 2],
  ['f64', 2 ** 22 + 3, true, 2],
])('a sample that misses nearly every key still sorts %s keys, %i of them', ([type, length, descending, samples]) => {
  // With no chance left in it, a sample takes 2,048 evenly spaced keys. The bucket of all others may outgrow the workspace.
  const keys = makeKeys(type, length).map((key) => 4096 + Math.abs(key) / 2);
  for (let i = 0; i < 2048; i++) keys[Math.floor((i * length) / 2048)] = i;
  const random = vi.spyOn(Math, 'random').mockReturnValue(0);
  checkSort(keys, descending);
  expect(random).toHaveBeenCalledTimes(samples * 2048);
});
