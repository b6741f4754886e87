import {
  assertArgsort,
  assertSameBits,
  keysFromBits,
  referenceArgsort,
  referenceArgsortColumns,
  referenceArgsortSegments,
  referenceSort,
  referenceSortSegments,
} from '@bitonic/testkit';
import { expect, test } from 'vitest';

test('zeros keep their signs apart and NaN is last both ways', () => {
  const keys = Float64Array.of(0, NaN, -Infinity, -0, 3);
  expect([...referenceSort(keys)]).toEqual([-Infinity, -0, 0, 3, NaN]);
  expect([...referenceSort(keys, { descending: true })]).toEqual([3, 0, -0, -Infinity, NaN]);
  expect([...referenceArgsort(keys)]).toEqual([2, 3, 0, 4, 1]);
  expect([...referenceArgsort(keys, { descending: true })]).toEqual([4, 0, 3, 2, 1]);
});

test('NaNs go by sign and payload among keys alone, and by position among indices', () => {
  const [plus1, plus2, minus1, minus2] = [0x7f800001n, 0x7fc00002n, 0xff800001n, 0xffc00002n];
  const keys = keysFromBits('f32', [minus1, plus2, minus2, 0n, plus1]);
  assertSameBits(referenceSort(keys), keysFromBits('f32', [0n, plus1, plus2, minus2, minus1]));
  assertSameBits(referenceSort(keys, { descending: true }), keysFromBits('f32', [0n, minus1, minus2, plus2, plus1]));
  expect([...referenceArgsort(keys, { descending: true })]).toEqual([3, 0, 1, 2, 4]);
});

test('a later column breaks ties in its own direction', () => {
  const columns = [Int8Array.of(1, 0, 1, 1), BigInt64Array.of(5n, 9n, 7n, 5n)];
  expect([...referenceArgsortColumns(columns, [false, true])]).toEqual([1, 2, 0, 3]);
});

test('keys outside the segments stay where they are', () => {
  const keys = Int16Array.of(9, 3, 2, 5, 4, 0);
  expect([...referenceSortSegments(keys, [1, 3, 3, 5])]).toEqual([9, 2, 3, 4, 5, 0]);
  expect([...referenceArgsortSegments(keys, [1, 3, 3, 5])]).toEqual([0, 2, 1, 4, 3, 5]);
});

test('assertSameBits tells apart what === cannot', () => {
  const nan = (payload) => keysFromBits('f64', [0n, 0x7ff8000000000000n + payload]);
  expect(() => assertSameBits(nan(1n), nan(2n))).toThrow(/keys\[1\] of 2 is NaN \(0x7ff8000000000001\)/);
  expect(() => assertSameBits(Float32Array.of(0), Float32Array.of(-0))).toThrow(/0x80000000/);
  expect(() => assertSameBits(Int32Array.of(1), Uint32Array.of(1))).toThrow(/Int32Array\(1\)/);
});

test.for([[[1, 2, 2]], [[2, 1, 0]], [[0, 1, 2]], [[1, 2]], [[1, 2, 3]]])('assertArgsort refuses %j', ([indices]) => {
  assertArgsort([7, 4, 4], [1, 2, 0]);
  expect(() => assertArgsort([7, 4, 4], indices)).toThrow(/indices/);
});
