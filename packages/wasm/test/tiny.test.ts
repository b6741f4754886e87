import { assertSameBits, copyOf, createRandom, keysOf, makeKeys, PATTERNS, referenceSort } from '@bitonic/testkit';
import { sortKeys } from '@bitonic/wasm';
import { test } from 'vitest';

function expectSorts(keys) {
  for (const descending of [false, true]) {
    assertSameBits(sortKeys(copyOf(keys), { descending }), referenceSort(keys, { descending }));
  }
}

test.for(['i32', 'u32', 'f32', 'f64'])('%s keys sort in every pattern, at every length to 66', (type) => {
  for (let length = 2; length <= 66; length++) {
    for (const pattern of PATTERNS) expectSorts(makeKeys(type, length, pattern, length));
  }
});

test.for(['f32', 'f64'])('every five %s keys from zeros, ones and infinities sort', (type) => {
  const values = [-Infinity, -1, -0, 0, 1, Infinity];
  for (let choice = 0; choice < 6 ** 5; choice++) {
    expectSorts(
      keysOf(
        type,
        Array.from({ length: 5 }, (_, at) => values[Math.floor(choice / 6 ** at) % 6]),
      ),
    );
  }
});

test('eight floats sort from every order, and nine with every choice of ties', () => {
  for (let choice = 0; choice < 40_320; choice++) {
    const order = [];
    for (let key = 0, left = choice; key < 8; left = Math.floor(left / ++key)) order.splice(left % (key + 1), 0, key);
    expectSorts(keysOf('f64', order));
  }
  for (let choice = 0; choice < 3 ** 9; choice++) {
    const ties = Array.from({ length: 9 }, (_, at) => [-0, 0, Infinity][Math.floor(choice / 3 ** at) % 3]);
    expectSorts(keysOf('f32', ties));
  }
});

test.for(['f32', 'f64'])('2 to 7 %s keys keep and order NaNs of every kind, wherever they are', (type) => {
  for (let seed = 1; seed <= 6000; seed++) expectSorts(makeKeys(type, 2 + (seed % 6), 'special', seed));
});

test.for(['f32', 'f64'])('short %s runs sort with zeros of both signs and NaNs strewn in', (type) => {
  const random = createRandom();
  for (let trial = 0; trial < 3000; trial++) {
    const length = 2 + random.below(33);
    const [slope, middle] = [random.pick([-1, 0, 1]), random.below(length)];
    const run = Array.from({ length }, (_, at) => slope * (at - middle));
    for (let left = random.below(4); left > 0; left--)
      run[random.below(length)] = random.pick([0, -0, 0, -0, Number.NaN]);
    expectSorts(keysOf(type, run));
  }
});
