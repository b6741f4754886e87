// What the conformance suite does not reach: the calls that only this package has, and bad arguments.
import { fileURLToPath } from 'node:url';
import {
  assertArgsort,
  assertSameBits,
  concat,
  createRandom,
  gather,
  guarded,
  identity,
  keysFromBits,
  keysOf,
  keyTypes,
  makeKeys,
  referenceArgsortSegments,
  referenceSort,
  referenceSortSegments,
} from '@bitonic/testkit';
import { runExamples } from '@bitonic/testkit/node';
import * as wasm from '@bitonic/wasm';
import { sortKeyPairs } from '@bitonic/wasm/internal';
import { expect, test } from 'vitest';

const { argsortKeySegments, argsortKeys, gatherKeys, mergeKeyRuns, mergeKeys, selectKeys, sortKeySegments, sortKeys } =
  wasm;

test.for(keyTypes())('any number of %s runs merge into one', (type) => {
  const random = createRandom();
  for (const count of [1, 2, 3, 5, 8, 32, 33, 100]) {
    const descending = count % 2 === 0;
    const runs = Array.from({ length: count }, () =>
      referenceSort(makeKeys(type, random.below(200), random.pick(['random-bits', 'special']), random.word()), {
        descending,
      }),
    );
    const offsets = new Uint32Array(count + 1);
    for (const [i, run] of runs.entries()) offsets[i + 1] = offsets[i] + run.length;
    const { keys, assertGuards } = guarded(concat(runs));
    assertSameBits(mergeKeyRuns(keys, offsets, { descending }), referenceSort(concat(runs), { descending }));
    assertGuards();
  }
});

test('a run may end with NaNs in any order', () => {
  const a = keysFromBits('f32', [0x3f800000n, 0xffc00000n, 0x7fc00002n, 0x7fc00001n]);
  const b = keysFromBits('f32', [0n, 0x7fc00003n]);
  assertSameBits(mergeKeys(a, b), referenceSort(concat([a, b])));
});

test('a merge can write over its own inputs', () => {
  const into = Int16Array.of(1, 5, 9, 2, 3);
  expect(mergeKeys(into.subarray(0, 3), into.subarray(3), { into })).toBe(into);
  expect([...into]).toEqual([1, 2, 3, 5, 9]);
});

test('a run that is not sorted is named, and nothing is written', () => {
  const into = new Float64Array(5);
  const merge = (b) => () => mergeKeys(Float64Array.of(1, 2), Float64Array.from(b), { into });
  expect(merge([1, 7, 3])).toThrow('b is not sorted in ascending order: b[2] = 3 follows 7');
  expect(merge([1, Number.NaN, 3])).toThrow('b[2] = 3 follows NaN');
  expect([...into]).toEqual([0, 0, 0, 0, 0]);
  const keys = Int8Array.of(9, 1, 2, 4, 3);
  expect(() => mergeKeyRuns(keys, Uint32Array.of(1, 3, 5))).toThrow('keys[4] = 3 follows 4');
  expect([...keys]).toEqual([9, 1, 2, 4, 3]);
});

test.for(['f32', 'f64', 'i16'])('long %s runs merge across chunks, NaNs and all', (type) => {
  for (const [pattern, lengthA] of [
    ['special', 70_000],
    ['random-bits', 90_001],
    ['few-values', 5],
  ]) {
    const [a, b] = [makeKeys(type, lengthA, pattern, 1), makeKeys(type, 100_000, pattern, 2)].map((keys) =>
      referenceSort(keys),
    );
    assertSameBits(mergeKeys(a, b), referenceSort(concat([a, b])));
  }
});

test('a fault is found wherever it lies in a long run', () => {
  const sorted = new Int32Array(70_000).map((_, i) => 2 * i);
  for (const at of [1, 16_383, 16_384, 16_385, 32_768, 49_152, 69_999]) {
    const faulty = sorted.with(at, sorted[at - 1] - 1);
    expect(() => mergeKeys(faulty, sorted)).toThrow(`a[${at}] =`);
    expect(() => mergeKeys(sorted, faulty)).toThrow(`b[${at}] =`);
    expect(() => mergeKeys(sorted.slice(0, 0), faulty)).toThrow(`b[${at}] =`);
  }
});

test.for(['f32', 'u16'])('short, long and very long %s segments sort in one call', (type) => {
  const lengths = [3, 40_000, ...Array(3000).fill(31), 2 ** 20 + 5, ...Array(40_000).fill(1), 9];
  const offsets = new Uint32Array(lengths.length + 1).fill(2);
  for (const [i, length] of lengths.entries()) offsets[i + 1] = offsets[i] + length;
  const source = makeKeys(type, offsets.at(-1) + 2, 'random-bits');
  const { keys, assertGuards } = guarded(source);
  assertSameBits(sortKeySegments(keys, offsets), referenceSortSegments(source, offsets));
  const order = referenceArgsortSegments(source, offsets);
  const out = new Uint32Array(source.length);
  assertSameBits(argsortKeySegments(source, offsets, { out }) === out && out, order);
  const [paired, values] = [source.slice(), identity(source.length)];
  sortKeyPairs(paired, values, false, offsets);
  assertSameBits(paired, gather(source, order));
  assertSameBits(values, order);
  assertGuards();
});

test.for(['f32', 'f64'])('short %s runs are not fooled by signed zeros or NaNs', (type) => {
  const rising = Array.from({ length: 20 }, (_, i) => i + 1);
  for (const start of [
    [0, -0],
    [-0, 0],
    [Number.NaN, 0],
    [0, 0],
  ]) {
    for (const values of [[...start, ...rising], [...start, ...rising].reverse(), [...start, 1]]) {
      for (const descending of [false, true]) {
        const keys = keysOf(type, values);
        assertSameBits(sortKeys(keys.slice(), { descending }), referenceSort(keys, { descending }));
      }
    }
  }
});

test.for([0, 1, 9, 40_000, 1_400_001])('the order of %i keys goes into out, and nowhere else', (length) => {
  const keys = makeKeys('f32', length, 'random-bits');
  const { keys: out, assertGuards } = guarded(new Uint32Array(length).fill(7));
  expect(argsortKeys(keys, { out })).toBe(out);
  assertArgsort(keys, out);
  assertGuards();
});

test('gathering keeps NaN payloads and the kind of array', () => {
  const signalling = keysFromBits('f32', [0x7f800001n, 0xff800002n]);
  assertSameBits(gatherKeys(signalling, Uint32Array.of(1, 0)), keysFromBits('f32', [0xff800002n, 0x7f800001n]));
  expect(gatherKeys(Uint8ClampedArray.of(4, 5), Uint32Array.of(1, 1, 0))).toEqual(Uint8ClampedArray.of(5, 5, 4));
});

test('keys outside the segments keep their own index', () => {
  expect([...argsortKeySegments(Int8Array.of(9, 3, 2, 0), Uint32Array.of(1, 1, 3))]).toEqual([0, 2, 1, 3]);
});

function detached() {
  const keys = new Int32Array(4);
  structuredClone(keys.buffer, { transfer: [keys.buffer] });
  return keys;
}

test.for([
  ['a plain array', () => sortKeys([2, 1]), TypeError, /keys must be a typed array.*an Array/],
  ['a DataView', () => sortKeys(new DataView(new ArrayBuffer(4))), TypeError, /a DataView/],
  ['a detached buffer', () => sortKeys(detached()), TypeError, /detached/],
  ['a comparator', (keys) => sortKeys(keys, () => 0), TypeError, /options must be an object/],
  ['an unknown option', (keys) => sortKeys(keys, { desc: true }), TypeError, /'desc'; use descending/],
  ['a direction that is no boolean', (keys) => sortKeys(keys, { descending: 1 }), TypeError, /true or false/],
  ['offsets in a plain array', (keys) => sortKeySegments(keys, [0, 3]), TypeError, /offsets must be/],
  ['falling offsets', (keys) => sortKeySegments(keys, Uint32Array.of(0, 3, 2)), RangeError, /offsets\[2\]/],
  ['offsets past the end', (keys) => sortKeySegments(keys, Uint32Array.of(0, 4)), RangeError, /offsets\[1\]/],
  ['a short out', (keys) => argsortKeys(keys, { out: new Uint32Array(2) }), RangeError, /out must have length 3/],
  ['a signed out', (keys) => argsortKeys(keys, { out: new Int32Array(3) }), TypeError, /out must be a Uint32Array/],
  ['an out over the keys', (keys) => argsortKeys(keys, { out: new Uint32Array(keys.buffer) }), RangeError, /overlap/],
  ['a negative k', (keys) => selectKeys(keys, -1), RangeError, /k must be/],
  ['two key types', (keys) => mergeKeys(keys, new Uint32Array(1)), TypeError, /b must be an Int32Array/],
  ['a short destination', (keys) => mergeKeys(keys, keys, { into: keys }), RangeError, /length 6; got 3/],
  ['an index past the end', (keys) => gatherKeys(keys, Uint32Array.of(1, 0, 3), keys), RangeError, /indices\[2\]/],
])('%s is refused, with the keys untouched', ([, call, Failure, message]) => {
  const keys = Int32Array.of(3, 2, 1);
  expect(() => call(keys)).toThrow(Failure);
  expect(() => call(keys)).toThrow(message);
  expect([...keys]).toEqual([3, 2, 1]);
});

test("the README's example prints what it says", async () => {
  expect(await runExamples(fileURLToPath(new URL('../README.md', import.meta.url)))).toHaveLength(1);
});
