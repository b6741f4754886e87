import { assertSameBits, keyTypes, makeKeys, PATTERNS, referenceSort, typeOf } from '@bitonic/testkit';
import { runProgram } from '@bitonic/testkit/node';
import { expect, test } from 'vitest';

const descents = (keys) => [...keys].filter((key, i) => i > 0 && key < keys[i - 1]).length;

test.for(keyTypes())('every pattern of %s has the type and length asked for, and repeats from its seed', (type) => {
  for (const pattern of PATTERNS) {
    for (const length of [0, 1, 301]) {
      const keys = makeKeys(type, length, pattern, 5);
      expect([typeOf(keys), keys.length, keys.buffer.byteLength]).toEqual([type, length, keys.byteLength]);
      assertSameBits(makeKeys(type, length, pattern, 5), keys);
    }
    expect(makeKeys(type, 301, pattern, 6)).not.toEqual(makeKeys(type, 301, pattern, 5));
  }
});

test.for(keyTypes())('the ordered patterns of %s have their shapes', (type) => {
  const make = (pattern) => makeKeys(type, 4096, pattern, 1);
  expect(descents(make('sorted'))).toBe(0);
  expect(descents(make('reversed').reverse())).toBe(0);
  expect(descents(make('saw'))).toBe(11);
  expect(descents(make('nearly-sorted'))).toSatisfy((count) => count > 40 && count < 130);
  expect(descents(make('random'))).toBeGreaterThan(1900);
  const pipe = make('organ-pipe');
  expect([descents(pipe.slice(0, 2048)), descents(pipe.slice(2048).reverse())]).toEqual([0, 0]);
  expect([new Set(make('all-equal')).size, new Set(make('few-values')).size]).toEqual([1, 3]);
});

test('the distributions have their shapes', () => {
  const share = (keys, holds) => keys.filter(holds).length / keys.length;
  expect(share(makeKeys('f64', 20_000, 'normal', 1), (key) => Math.abs(key) < 1e5)).toBeCloseTo(0.68, 1);
  expect(share(makeKeys('u32', 10_000, 'zipf', 1), (key) => key < 100)).toBeCloseTo(0.5, 1);
  const bunched = referenceSort(makeKeys('u32', 5000, 'clustered', 1));
  expect(bunched.filter((key, i) => key - bunched[i - 1] > 50_000)).toHaveLength(15);
});

test('special floats hold both zeros, both infinities, subnormals and twelve different NaNs', () => {
  const keys = makeKeys('f32', 2000, 'special', 1);
  for (const value of [0, -0, Infinity, -Infinity, 2 ** -149]) expect([...keys]).toContainEqual(value);
  expect(new Set(new Uint32Array(keys.buffer).filter((_, i) => Number.isNaN(keys[i]))).size).toBe(12);
});

test('the seed can be set, and is printed', async () => {
  const program = "console.warn = console.log; import('@bitonic/testkit').then((kit) => console.log(kit.testSeed()))";
  const run = (seed) => runProgram(process.execPath, ['-e', program], { env: { BITONIC_SEED: seed } });
  expect(await run('42')).toMatch(/^Seed 42 .*\n42\n$/);
  await expect(run('soon')).rejects.toThrow(/BITONIC_SEED must be a whole number/);
});
