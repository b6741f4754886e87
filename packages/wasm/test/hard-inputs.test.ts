// Inputs aimed at the seams of the algorithm: samples, digits, tags, and the buckets of the in-place sort.
import {
  allocate,
  assertArgsort,
  assertSameBits,
  createRandom,
  guarded,
  makeKeys,
  PATTERNS,
  referenceSort,
} from '@bitonic/testkit';
import { argsortKeys, selectKeys, sortKeys } from '@bitonic/wasm';
import { afterEach, describe, expect, test, vi } from 'vitest';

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

function checkSort(source, descending) {
  const { keys, assertGuards } = guarded(source);
  assertSameBits(sortKeys(keys, { descending }), referenceSort(source, { descending }));
  assertGuards();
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

test.for([2 ** 20 - 1, 2 ** 20, 2 ** 20 + 512])('%i keys, around the cut-over, sort and order', (length) => {
  const keys = makeKeys('f32', length, 'random-bits');
  checkSort(keys, false);
  assertArgsort(keys, argsortKeys(keys));
});

test('keys that are out of order only where two chunks meet are not taken for sorted', () => {
  for (const at of [63, 64, 65, 8254, 8255, 8256, 2 ** 20]) {
    const keys = new Int32Array(2 ** 20 + 1).map((_, i) => i);
    const expected = keys.slice();
    [keys[at - 1], keys[at]] = [keys[at], keys[at - 1]];
    assertSameBits(sortKeys(keys), expected);
  }
});

afterEach(() => vi.restoreAllMocks());

test('a sample that misses nearly every key still gives the right result', () => {
  const random = vi.spyOn(Math, 'random').mockReturnValue(0);
  // With no chance left in it, the sample takes every 1,024th key.
  const keys = makeKeys('u32', 2 ** 21).map((key, i) => (i % 1024 === 0 ? i / 1024 : key));
  checkSort(keys, false);
  expect(random).toHaveBeenCalled();
});
