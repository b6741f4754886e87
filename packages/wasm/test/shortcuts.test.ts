// Long arrays that are in order or have few values, on both sides of each limit of the shortcuts.
import {
  assertArgsort,
  assertSameBits,
  createRandom,
  gather,
  keyTypes,
  makeKeys,
  referenceSort,
} from '@bitonic/testkit';
import { argsortKeys, selectKeys, sortKeySegments, sortKeys } from '@bitonic/wasm';
import { expect, test } from 'vitest';
import { sortByShortcut } from '../src/simd/shortcuts.ts';
import { compile, workspace } from '../src/simd/workspace.ts';
import { inPlace, intoIndices } from '../src/sorting.ts';
import { checkSort } from './checks.ts';

function drawnFrom(values, length) {
  const { word } = createRandom();
  return gather(
    values,
    new Uint32Array(length).map((_, i) => (i < values.length ? i : word() % values.length)),
  );
}

const takesShortcut = (sorting) => sortByShortcut(workspace(2 ** 23), sorting);

function checkAll(keys, descending) {
  checkSort(keys, descending);
  const order = argsortKeys(keys, { descending });
  assertArgsort(keys, order, { descending });
  assertSameBits(selectKeys(keys, keys.length >> 1, { descending }), order.slice(0, keys.length >> 1));
}

test.for(keyTypes())('few distinct %s keys sort and order, NaNs and zeros among them', (type) => {
  for (const descending of [false, true]) {
    for (const pattern of ['random-bits', 'special']) {
      checkAll(drawnFrom(makeKeys(type, 400, pattern), 2 ** 15 + 3), descending);
    }
  }
});

test.for([
  [2 ** 15, 512, true],
  [2 ** 15, 513, false],
  [2 ** 19 + 64, 8192, true],
  [2 ** 19 + 64, 8193, false],
])('a tally of %i keys with %i values succeeds: %s', ([length, count, succeeds]) => {
  expect(compile()).toBe(true);
  for (const Keys of [Int32Array, Float64Array]) {
    // One value comes only with the last key.
    const values = new Keys(count).map((_, i) => Math.imul(i, i) - 7777);
    const keys = drawnFrom(values.subarray(1), length);
    keys[length - 1] = values[0];
    checkAll(keys, false);
    expect(takesShortcut(intoIndices(false, keys, new Uint32Array(length)))).toBe(succeeds);
    const tried = keys.slice();
    expect(takesShortcut(inPlace(false, tried))).toBe(succeeds);
    assertSameBits(tried, succeeds ? referenceSort(keys) : keys);
  }
});

test('values that all hash alike are sorted, not counted', () => {
  expect(compile()).toBe(true);
  // The inverse of the hash's multiplier sends these to one slot.
  const values = new Int32Array(300).map((_, i) => Math.imul(i, 0x0e8b2f51));
  const keys = drawnFrom(values, 2 ** 16);
  expect(takesShortcut(inPlace(false, keys))).toBe(false);
  checkAll(keys, false);
});

test('keys that are out of order only where two chunks meet are not taken for sorted', () => {
  // Chunks double from 64 keys to 8,192, and overlap by one.
  for (const seam of [63, 190, 8121, 16_312, 24_503, 2 ** 15 - 1]) {
    for (const at of [seam - 1, seam, seam + 1]) {
      const keys = new Int32Array(2 ** 15 + 1).map((_, i) => i);
      const expected = keys.slice();
      [keys[at - 1], keys[at]] = [keys[at], keys[at - 1]];
      assertArgsort(keys, argsortKeys(keys));
      assertSameBits(sortKeys(keys.toReversed()), expected);
      assertSameBits(sortKeys(keys), expected);
    }
  }
});

test.for(['sorted', 'reversed', 'all-equal', 'few-values'])('a long %s segment sorts beside a short one', (pattern) => {
  const keys = makeKeys('f32', 2 ** 20 + 11, pattern);
  const parts = [keys.subarray(0, 5), keys.subarray(5)];
  const expected = parts.map((part) => referenceSort(part));
  sortKeySegments(keys, Uint32Array.of(0, 5, keys.length));
  for (const [index, part] of parts.entries()) assertSameBits(part, expected[index]);
});
