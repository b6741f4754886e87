import { assertArgsort, assertSameBits, makeKeys, referenceSort } from '@bitonic/testkit';
import { argsortKeys, kernelKind, maxKeys, mergeKeys, selectKeys, sortKeys } from '@bitonic/wasm';
import { afterEach, expect, test, vi } from 'vitest';
import { runScript } from './process.ts';

const MIB = 2 ** 20;

afterEach(() => vi.restoreAllMocks());

test('2^24 keys sort in far less memory than their size', async () => {
  // Multiplying by an odd number permutes the numbers below 2^24, so the result is known.
  const { wrong, extra } = await runScript(`
    const keys = new Uint32Array(2 ** 24);
    for (let i = 0; i < keys.length; i++) keys[i] = Math.imul(i, 0x9e3779b1) << 8;
    const before = process.memoryUsage.rss();
    wasm.sortKeys(keys);
    const extra = 1024 * process.resourceUsage().maxRSS - before;
    let wrong = 0;
    for (let i = 0; i < keys.length; i++) if (keys[i] !== 256 * i) wrong++;
    return { wrong, extra };`);
  expect(wrong).toBe(0);
  expect(extra).toBeLessThan(32 * MIB);
});

test.for([
  ['argsortKeys(keys)', 64, 128],
  ['argsortKeys(keys, { out: new Uint32Array(keys.length) })', 64, 128],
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

test('a call that cannot get a workspace goes on without it, and later calls get one again', () => {
  const keys = makeKeys('f64', 2 ** 22 + 1).fill(1, 2 ** 16);
  expect(kernelKind()).toBe('simd');
  const memory = vi.spyOn(WebAssembly, 'Memory').mockImplementation(
    class {
      constructor() {
        throw new RangeError('could not allocate memory');
      }
    },
  );
  assertArgsort(keys, argsortKeys(keys));
  const head = keys.slice(0, 1000);
  assertSameBits(sortKeys(head.slice()), referenceSort(head));
  expect(memory).toHaveBeenCalled();
  memory.mockRestore();
  const { Memory } = WebAssembly;
  const working = vi
    .spyOn(WebAssembly, 'Memory')
    .mockImplementation(new Proxy(class {}, { construct: (_, [size]) => new Memory(size) }));
  for (let call = 0; call < 2; call++) assertArgsort(head, argsortKeys(head));
  expect(working).toHaveBeenCalledOnce();
});

test('addresses for only one WebAssembly memory serve calls of every size', async () => {
  const code = `
    const sorted = [1000, 100_000, 2 ** 23, 1000].map((length) => {
      const keys = new Float32Array(length).map((_, i) => Math.imul(i, 0x9e3779b1));
      return wasm.argsortKeys(keys).every((at, i, order) => i === 0 || keys[order[i - 1]] <= keys[at]);
    });
    return [wasm.kernelKind(), ...sorted];`;
  expect(await runScript(code, { addressSpaceKiB: 16 * 2 ** 20 })).toEqual(['simd', true, true, true, true]);
});

/** Counts the memory that is asked of the engine from here on, as `asked`. */
const COUNT_MEMORY = `
  let asked = 0;
  WebAssembly.Memory = new Proxy(WebAssembly.Memory, {
    construct: (Memory, [options]) => ((asked += options.initial * 2 ** 16), new Memory(options)),
  });`;

test('an argsort into out allocates nothing in proportion to the length when it is repeated', async () => {
  const code = `
    const keys = new Float64Array(2 ** 22).map(Math.random);
    const out = new Uint32Array(keys.length);
    wasm.argsortKeys(keys, { out });
    ${COUNT_MEMORY}
    const before = process.memoryUsage().arrayBuffers;
    wasm.argsortKeys(keys, { out });
    return asked + process.memoryUsage().arrayBuffers - before;`;
  expect(await runScript(code)).toBeLessThan(MIB);
});

test('the workspace of short segments with indices does not grow with their count', async () => {
  const code = `
    ${COUNT_MEMORY}
    const keys = new Float32Array(5 * 2 ** 20).map((_, i) => -i);
    const order = wasm.argsortKeySegments(keys, new Uint32Array(2 ** 20 + 1).map((_, i) => 5 * i));
    return [asked, order.every((at, i) => at === i + 4 - 2 * (i % 5))];`;
  const [asked, right] = await runScript(code);
  expect(right).toBe(true);
  expect(asked).toBeLessThan(34 * MIB);
});

test('the error of a call that ran out of memory does not hold on to its arrays', async () => {
  const code = `
    const keys = new Float32Array(1000);
    Uint32Array.prototype.slice = () => {
      throw new RangeError('Array buffer allocation failed');
    };
    const [error, held] = (() => {
      const out = new Uint32Array(keys.length);
      try { wasm.argsortKeys(keys, { out }); } catch (error) { return [error, new WeakRef(out)]; }
    })();
    await new Promise((go) => setTimeout(go));
    gc();
    return [error.code, held.deref() === undefined];`;
  expect(await runScript(code, { flags: ['--expose-gc', '--no-expose-wasm'] })).toEqual(['out-of-memory', true]);
});

test('a first call on a nearly full stack does not settle for the JavaScript kernels', async () => {
  const code = `
    const keys = new Float32Array(100).map((_, i) => -i);
    (function tryOnTheWayBack() {
      try { tryOnTheWayBack(); } catch { wasm.sortKeys(keys); }
    })();
    return [wasm.kernelKind(), keys[0]];`;
  expect(await runScript(code)).toEqual(['simd', -99]);
});

test('a lack of memory for the JavaScript kernels too is a SortError, and leaves the keys as they were', async () => {
  const code = `
    const keys = new Float32Array(2 ** 28 + 2 ** 27);
    keys[0] = NaN;
    try { wasm.sortKeys(keys); } catch (error) { return [error.code, Number.isNaN(keys[0])]; }`;
  expect(await runScript(code, { addressSpaceKiB: 3 * 2 ** 20 })).toEqual(['out-of-memory', true]);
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
