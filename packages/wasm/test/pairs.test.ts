// Long arrays of keys with values, which are sorted a bucket at a time inside the two arrays.
import { assertSameBits, gather, guarded, makeKeys, referenceArgsort } from '@bitonic/testkit';
import { sortKeyPairs } from '@bitonic/wasm/internal';
import { afterEach, expect, test, vi } from 'vitest';

afterEach(() => vi.restoreAllMocks());

/** The values are random bits, so any row out of its stable place shows. */
function checkPairs(source, valueType, descending, order = referenceArgsort(source, { descending })) {
  const given = makeKeys(valueType, source.length, 'random-bits', 7);
  const [keys, values] = [guarded(source), guarded(given)];
  sortKeyPairs(keys.keys, values.keys, descending);
  assertSameBits(keys.keys, gather(source, order));
  assertSameBits(values.keys, gather(given, order), 'values');
  keys.assertGuards();
  values.assertGuards();
}

test.for([
  ['f32', 'f32', 2 ** 19 - 1, 'random-bits', false],
  ['f32', 'u32', 2 ** 19, 'special', true],
  ['f32', 'f64', 2 ** 19 + 1025, 'random-bits', true],
  ['i32', 'u64', 2 ** 19 + 3, 'zipf', false],
  ['u32', 'i32', 2 ** 19 + 1, 'reversed', false],
  ['u32', 'i32', 2 ** 19 + 1, 'all-equal', true],
  ['i32', 'f32', 2 ** 19 + 7, 'extremes', true],
  ['f64', 'f32', 2 ** 19 + 513, 'random-bits', false],
  ['f64', 'f64', 2 ** 19 + 5, 'few-values', true],
  ['i64', 'i64', 2 ** 19 + 2, 'clustered', false],
  ['u16', 'f64', 2 ** 19 + 1, 'random', true],
  ['i16', 'u8', 2 ** 21, 'few-values', false],
])('%s keys with %s values, %i of them and %s', ([type, valueType, length, pattern, descending]) =>
  checkPairs(makeKeys(type, length, pattern), valueType, descending),
);

test('NaNs of every kind, more than the workspace holds, keep their order and their bits', () => {
  const keys = makeKeys('f32', 2 ** 21, 'random-bits');
  const words = new Uint32Array(keys.buffer);
  for (let i = 0; i < keys.length; i++) if (i % 10 > 0) words[i] |= 0x7f800001;
  checkPairs(keys, 'u64', true);
});

test('a bucket that outgrows the workspace stays stable', () => {
  // With no chance left in it, the sample takes every 1,024th key, and all others fall in its last bucket.
  const keys = makeKeys('u32', 2 ** 21).map((key, i) => (i % 1024 === 0 ? i / 1024 : 4096 + (key % 50_000)));
  const order = referenceArgsort(keys);
  const random = vi.spyOn(Math, 'random').mockReturnValue(0);
  checkPairs(keys, 'f32', false, order);
  expect(random).toHaveBeenCalledTimes(2 * 2048);
});

test('columns of different lengths are refused', () => {
  const keys = Int32Array.of(2, 1);
  expect(() => sortKeyPairs(keys, new Uint8Array(1), false)).toThrow('resized');
  expect([...keys]).toEqual([2, 1]);
});
