// Lengths around the cut-over from the built-in sort, which must never see a NaN.
import { assertSameBits, copyOf, createRandom, keysOf, makeKeys, PATTERNS, referenceSort } from '@bitonic/testkit';
import { sortKeys } from '@bitonic/wasm';
import { test } from 'vitest';

function expectSorts(keys) {
  for (const descending of [false, true]) {
    assertSameBits(sortKeys(copyOf(keys), { descending }), referenceSort(keys, { descending }));
  }
}

test.for(['i32', 'u32', 'f32', 'f64'])('%s keys sort in every pattern, at every length to 34', (type) => {
  for (let length = 2; length <= 34; length++) {
    for (const pattern of PATTERNS) expectSorts(makeKeys(type, length, pattern, length));
  }
});

test.for(['f32', 'f64'])('2 to 7 %s keys keep and order NaNs of every kind, wherever they are', (type) => {
  for (let seed = 1; seed <= 1000; seed++) expectSorts(makeKeys(type, 2 + (seed % 6), 'special', seed));
});

test.for(['f32', 'f64'])('short %s runs sort with zeros of both signs and NaNs strewn in', (type) => {
  const random = createRandom();
  for (let trial = 0; trial < 1000; trial++) {
    const length = 2 + random.below(33);
    const [slope, middle] = [random.pick([-1, 0, 1]), random.below(length)];
    const run = Array.from({ length }, (_, at) => slope * (at - middle));
    for (let left = random.below(4); left > 0; left--)
      run[random.below(length)] = random.pick([0, -0, 0, -0, Number.NaN]);
    expectSorts(keysOf(type, run));
  }
});
