import { runInNewContext } from 'node:vm';
import {
  assertSameBits,
  identity,
  keysFromBits,
  keyTypes,
  makeKeys,
  referenceArgsort,
  referenceCompare,
  referenceSort,
} from '@bitonic/testkit';
import { runExamples } from '@bitonic/testkit/node';
import { describe, expect, test } from 'vitest';
import * as keys from '../src/index.ts';

const { compareKeys, createKeys, decodeKeys, encodeKeys, isKeyArray, keyBytes, keyEncoding, keyTypeOf } = keys;

describe.for([false, true])('descending: %s', (descending) => {
  test('compareKeys is the reference order on every pair of special keys', () => {
    const specials = [...new Set(makeKeys('f64', 500, 'special')), -0, 2n ** 63n, -1n];
    for (const a of specials) {
      for (const b of specials)
        expect(compareKeys(a, b, descending)).toBe(Math.sign(referenceCompare(a, b, descending)) + 0);
    }
  });

  describe.for(keyTypes())('%s', (type) => {
    test.for(['random-bits', 'special', 'extremes'])('sorting the codes of %s keys sorts the keys', (pattern) => {
      const source = makeKeys(type, 2000, pattern);
      const sorted = decodeKeys(encodeKeys(source, { descending }).sort(), type, { descending });
      assertSameBits(sorted, referenceSort(source, { descending }));

      const tied = encodeKeys(source, { descending, tieNaNs: true });
      const order = identity(tied.length).sort(
        (a, b) => Number(tied[a] > tied[b]) - Number(tied[a] < tied[b]) || a - b,
      );
      assertSameBits(order, referenceArgsort(source, { descending }));
    });
  });
});

test('half floats are encoded like the wider ones', () => {
  expect(keyEncoding('f16')).toEqual({
    bits: 16,
    negativeMask: 0x7fffn,
    flipMask: 0x8000n,
    offset: 0x3ffn,
    tieCode: 0xf802n,
  });
});

test('the infinities bound the numbers, and the NaNs follow', () => {
  const source = keysFromBits('f32', [0xff800000n, 0x7f800000n, 0x7f800001n, 0xff800001n]);
  expect([...encodeKeys(source)]).toEqual([0, 0xff000001, 0xff000002, 0xffffffff]);
});

test.for(keyTypes())('a new %s array has that type and width', (type) => {
  const array = createKeys(type, 3);
  expect([keyTypeOf(array), array.byteLength]).toEqual([type, 3 * keyBytes(type)]);
});

test('Buffers, clamped arrays and arrays from another realm have key types', () => {
  const arrays = [Buffer.alloc(1), new Uint8ClampedArray(1), runInNewContext('new Float64Array(1)')];
  expect(arrays.map(keyTypeOf)).toEqual(['u8', 'u8', 'f64']);
  expect(arrays.every(isKeyArray)).toBe(true);
});

test('anything else is refused by name', () => {
  const impostor = { [Symbol.toStringTag]: 'Float32Array', BYTES_PER_ELEMENT: 4 };
  for (const value of [[1], new DataView(new ArrayBuffer(1)), null, impostor]) {
    expect(isKeyArray(value)).toBe(false);
    expect(() => keyTypeOf(value)).toThrow(/keys must be a typed array/);
  }
  expect(() => keyBytes('f128')).toThrow(/one of u8, .*got 'f128'/);
  expect(() => decodeKeys(new Uint16Array(1), 'f32')).toThrow(/as wide as 'f32'; got a Uint16Array/);
});

test('a SortError carries its code and cause', () => {
  const cause = new Error('gone');
  const error = new keys.SortError('device-lost', 'The device was lost.', { cause });
  expect(error).toBeInstanceOf(Error);
  expect(error).toMatchObject({ name: 'SortError', code: 'device-lost', message: 'The device was lost.', cause });
});

test("the README's example prints what it says", async () => {
  expect(await runExamples(new URL('../README.md', import.meta.url))).toHaveLength(1);
});
