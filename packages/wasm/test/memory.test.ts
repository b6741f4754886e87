import { SortError } from '@bitonic/keys';
import { assertSameBits, makeKeys, referenceSort } from '@bitonic/testkit';
import { argsortKeys, kernelKind, maxKeys, mergeKeys, selectKeys, sortKeys } from '@bitonic/wasm';
import { afterEach, expect, test, vi } from 'vitest';
import { runScript } from './process.ts';

const MIB = 2 ** 20;

afterEach(() => vi.restoreAllMocks());

test('2^28 keys sort, in far less memory than twice their size', async () => {
  // Multiplying by an odd number permutes the numbers below 2^28, so the result is known.
  const { wrong, extra } = await runScript(`
    const keys = new Uint32Array(2 ** 28);
    for (let i = 0; i < keys.length; i++) keys[i] = Math.imul(i, 0x9e3779b1) << 4;
    const before = process.memoryUsage.rss();
    wasm.sortKeys(keys);
    let wrong = 0;
    for (let i = 0; i < keys.length; i++) if (keys[i] !== 16 * i) wrong++;
    return { wrong, extra: 1024 * process.resourceUsage().maxRSS - before };`);
  expect(wrong).toBe(0);
  expect(extra).toBeLessThan(256 * MIB);
});

test.for([
  ['argsortKeys(keys)', 64, 128],
  ['argsortKeySegments(keys, Uint32Array.of(0, keys.length))', 128, 256],
])('the memory of %s, %i to %i MiB, is given back', async ([call, least, most]) => {
  const code = `
    const keys = new Float64Array(2 ** 23);
    for (let i = 0; i < keys.length; i++) keys[i] = Math.random();
    const before = process.memoryUsage.rss();
    wasm.${call};
    const held = () => process.memoryUsage.rss() - before;
    const peak = 1024 * process.resourceUsage().maxRSS - before;
    for (let tries = 0; tries < 1000 && held() > 2 ** 25; tries++) await new Promise((go) => setTimeout(go, 20, gc()));
    return { peak, held: held(), length: keys.length };`;
  const { peak, held } = await runScript(code, { flags: ['--expose-gc'] });
  expect(peak).toBeGreaterThan(least * MIB);
  expect(peak).toBeLessThan(most * MIB);
  expect(held).toBeLessThanOrEqual(32 * MIB);
});

test('a call past the limit is refused at once', () => {
  expect(maxKeys('f32')).toBeGreaterThan(2 ** 28);
  // These arrays are never touched, so they take no memory.
  const huge = new Float32Array(maxKeys('f32') + 1);
  expect(() => sortKeys(huge)).toThrow(/at most 534773760 f32 keys; got 534773761/);
  expect(() => mergeKeys(huge.subarray(1), huge.subarray(0, 1))).toThrow(RangeError);
  const long = huge.subarray(0, maxKeys('f32', { indices: true }) + 1);
  expect(() => argsortKeys(long)).toThrow(RangeError);
  expect(() => selectKeys(long, 1)).toThrow(RangeError);
});

test('a failed allocation is a SortError, and leaves the keys as they were', () => {
  const keys = makeKeys('f64', 2 ** 22);
  expect(kernelKind()).toBe('simd');
  const cause = new RangeError('could not allocate memory');
  vi.spyOn(WebAssembly, 'Memory').mockImplementation(
    class {
      constructor() {
        throw cause;
      }
    },
  );
  expect(() => sortKeys(keys)).toThrow(expect.objectContaining({ code: 'out-of-memory', cause }));
  expect(() => argsortKeys(keys)).toThrow(SortError);
  assertSameBits(keys, makeKeys('f64', 2 ** 22));
  expect([...argsortKeys(Float64Array.of(2, 1))]).toEqual([1, 0]);
});

test('the JavaScript kernels report a lack of memory in the same way', async () => {
  const code = `
    const keys = new Float32Array(2 ** 28 + 2 ** 27);
    keys[0] = 1;
    try { wasm.sortKeys(keys); } catch (error) { return [error.code, keys[0]]; }`;
  expect(await runScript(code, { addressSpaceKiB: 3 * 2 ** 20 })).toEqual(['out-of-memory', 1]);
});

test('a sort that starts on a nearly full stack loses no key', () => {
  const source = makeKeys('i32', 2 ** 20 + 1);
  const keys = source.slice();
  expect(kernelKind()).toBe('simd');
  let overflows = 0;
  function tryOnTheWayBack() {
    try {
      tryOnTheWayBack();
    } catch {
      overflows++;
      sortKeys(keys);
    }
  }
  tryOnTheWayBack();
  expect(overflows).toBeGreaterThan(1);
  assertSameBits(keys, referenceSort(source));
});
