import * as api from '@bitonic/sort';
import { assertSameBits, keyTypes, makeKeys, referenceArgsort, testSeed } from '@bitonic/testkit';
import { callInDeno } from '@bitonic/testkit/node';
import { Float16Array as Polyfill } from '@petamoriken/float16';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { checkBatch, checkBatches, checkBatchesOnSorter, halfValue } from './fixtures/batches.ts';

const { argsort, createSorter, sort, topK } = api;
const fixture = new URL('./fixtures/batches.ts', import.meta.url);
const bitsOf = (...values) => new Uint16Array(Polyfill.from(values).buffer);

async function open(settings) {
  const sorter = await createSorter(settings);
  onTestFinished(() => sorter.dispose());
  return sorter;
}

describe('half floats as raw bits', () => {
  test('topK picks the largest values, not the largest bits', () => {
    const { keys, indices } = topK(bitsOf(-3, 0.5, -0.25, 2), 2, { keyType: 'f16' });
    expect([keys, [...indices]]).toEqual([bitsOf(2, 0.5), [3, 1]]);
  });

  test("the tests' decoder agrees with the polyfill and with Float32Array on every bit pattern", () => {
    const bits = new Uint16Array(2 ** 16).map((_, i) => i);
    const decoded = (keyType) => Array.from(bits, (word) => halfValue(word, keyType));
    const differs = (values, expected) => values.findIndex((value, i) => !Object.is(value, expected[i]));
    expect(differs(decoded('f16'), [...new Polyfill(bits.buffer)])).toBe(-1);
    expect(differs(decoded('bf16'), new Float32Array(Uint32Array.from(bits, (word) => word << 16).buffer))).toBe(-1);
  });

  test.for(['f16', 'bf16'])('every %s bit pattern finds its place, in both directions', async (keyType) => {
    const bits = new Uint16Array(2 ** 16 + 999).map((_, i) => i * 40503);
    for (const descending of [false, true]) await checkBatch(api, bits, { keyType, descending, k: 300 });
  });

  test.for([
    ['all masked but a few', (i) => (i % 997 === 5 ? 0x3c00 : 0xfc00)],
    ['all the best there is', () => 0x7c00],
    ['NaNs of many payloads', (i) => 0x7c01 + (i % 1023) + (i % 2) * 0x8000],
    ['rising', (i) => i],
    ['the best in one lane of the vectors', (i) => (i % 8 === 3 ? 0x4000 + (i >> 3) : 0)],
  ])('topK of logits that are %s', async ([, bitsAt]) => {
    const bits = new Uint16Array(2 * 2501).map((_, i) => bitsAt(i));
    for (const k of [1, 50, 156]) {
      for (const descending of [false, true])
        await checkBatch(api, bits, { keyType: 'f16', rowLength: 2501, k, descending });
    }
  });

  test('a polyfill is refused with the way to sort it, which works', () => {
    const halves = Polyfill.of(2, -1, 0.5);
    for (const call of [sort, argsort, (keys) => topK(keys, 1), (keys) => api.merge(keys, keys)]) {
      expect(() => call(halves)).toThrow(/polyfill of Float16Array. Pass its bits.*keyType: 'f16'/);
    }
    sort(new Uint16Array(halves.buffer, halves.byteOffset, halves.length), { keyType: 'f16' });
    expect([...halves]).toEqual([-1, 0.5, 2]);
  });
});

describe('rows', () => {
  test('batches of any type, shape and pattern match the reference', async () => {
    const shapes = fc.record({
      type: fc.constantFrom(...keyTypes(), 'as f16', 'as bf16'),
      pattern: fc.constantFrom('random-bits', 'special', 'extremes', 'sorted', 'reversed'),
      rows: fc.integer({ min: 1, max: 5 }),
      rowLength: fc.oneof(fc.integer({ min: 1, max: 70 }), fc.integer({ min: 900, max: 2500 })),
      k: fc.integer({ min: 0, max: 80 }),
      descending: fc.boolean(),
    });
    const property = fc.asyncProperty(shapes, async ({ type, pattern, rows, ...options }) => {
      const keyType = type.startsWith('as ') ? type.slice(3) : undefined;
      await checkBatch(api, makeKeys(keyType ? 'u16' : type, rows * options.rowLength, pattern), {
        ...options,
        keyType,
      });
    });
    await fc.assert(property, { seed: testSeed(), numRuns: 150 });
  });

  test.for([
    ['f64', 9, 9000],
    ['u8', 40_000, 2],
    ['u16', 2, 40_000],
    ['i8', 3, 33_001],
  ])('%s keys in %i rows of %i', async ([type, rows, rowLength]) => {
    await checkBatch(api, makeKeys(type, rows * rowLength, 'random-bits'), { rowLength, k: 50, descending: true });
  });

  test('arrays of numbers have rows too', () => {
    expect(sort([9, 7, 2, 1], { rowLength: 2 })).toEqual([7, 9, 1, 2]);
    expect([...argsort([9, 7, 1, 2], { rowLength: 2, out: new Uint32Array(4) })]).toEqual([1, 0, 0, 1]);
    expect(topK([9, 7, 1, 2], 1, { rowLength: 2 })).toEqual({ keys: [9, 2], indices: Uint32Array.of(0, 1) });
  });

  test('no keys are no rows', () => {
    const [none, out] = [new Uint16Array(0), new Uint32Array(0)];
    expect(sort(none, { rowLength: 4, keyType: 'f16' })).toBe(none);
    expect(argsort(none, { rowLength: 4, out })).toBe(out);
    expect(topK(none, 2, { rowLength: 4 })).toEqual({ keys: none, indices: out });
  });

  test('options that are undefined are absent, and those of a class are read', () => {
    class Pairs {
      get rowLength() {
        return 2;
      }
    }
    expect([...sort(Int8Array.of(4, 3, 2, 1), { rowLength: undefined, keyType: undefined })]).toEqual([1, 2, 3, 4]);
    expect([...sort(Int8Array.of(4, 3, 2, 1), new Pairs())]).toEqual([3, 4, 1, 2]);
  });
});

describe('out', () => {
  /** The most bytes of new buffers that one of a few calls leaves, after a call that makes the workspace. */
  function garbageOf(call) {
    call();
    const leftBy = (before) => {
      call();
      return process.memoryUsage().arrayBuffers - before;
    };
    return Math.max(...[1, 2, 3].map(() => leftBy(process.memoryUsage().arrayBuffers)));
  }

  test.for([
    ['f32', 2 ** 18, {}],
    ['f32', 2 ** 21 + 1, {}],
    ['u16', 2 ** 18, {}],
    ['u16', 2 ** 18, { keyType: 'bf16' }],
    ['u16', 2 ** 18, { keyType: 'f16', rowLength: 4 }],
    ['f64', 2 ** 18, { rowLength: 2 ** 16 }],
  ])('a repeated argsort of %s × %i with %j leaves no garbage in proportion', ([type, length, options]) => {
    const [keys, out] = [makeKeys(type, length, 'random-bits'), new Uint32Array(length)];
    expect(garbageOf(() => argsort(keys, { ...options, out }))).toBeLessThan(length / 4);
  });

  test('the same measure sees the indices of an argsort without out', () => {
    const keys = makeKeys('f32', 2 ** 16);
    expect(garbageOf(() => argsort(keys))).toBeGreaterThan(keys.length);
  });

  test.for(['u16', 'i16'])('%s keys are ordered by counting, past its cut-over', async (type) => {
    for (const descending of [false, true])
      await checkBatch(api, makeKeys(type, 2 ** 15 + 3, 'random-bits'), { descending });
  });
});

describe('on every back end', () => {
  test('the synchronous functions', async () => {
    expect(await checkBatches(api)).toBe(5);
  });

  test.for(['wasm', 'threads', 'auto'])("a sorter on '%s'", async (backend) => {
    expect(await checkBatchesOnSorter({ backend, threads: 2 })).toBe(5);
  });

  test("a sorter on 'webgpu'", async () => {
    expect(await callInDeno(fixture, 'checkBatchesOnSorter', [{ backend: 'webgpu' }])).toBe(5);
  });

  test.for(['wasm', 'threads'])(
    "a call on '%s' that fails at the last moment leaves out as it was",
    async (backend) => {
      const sorter = await open({ backend, threads: 2 });
      const [keys, out] = [makeKeys('f32', 70_000), new Uint32Array(70_000)];
      const onProgress = (fraction) => {
        if (fraction === 1) throw new Error('stop');
      };
      for (const rowLength of [undefined, 700]) {
        await expect(sorter.argsort(keys, { out, rowLength, onProgress })).rejects.toThrow('stop');
        expect(out.some(Boolean)).toBe(false);
      }
    },
  );

  test('a topK of many short rows stays on the calling thread, in slices that an abort stops', async () => {
    const [sorter, keys] = [await open(), makeKeys('f32', 600 * 1000)];
    expect(await sorter.topK(keys, 2, { rowLength: 1000 })).toEqual(topK(keys, 2, { rowLength: 1000 }));
    const [controller, fractions] = [new AbortController(), []];
    const onProgress = (fraction) => fractions.push(fraction) === 2 && controller.abort();
    await expect(sorter.topK(keys, 2, { rowLength: 1000, signal: controller.signal, onProgress })).rejects.toThrow(
      /abort/,
    );
    expect(fractions).toEqual([0, 263 / 600]);
  });

  test('workers take keys and out in shared memory', async () => {
    const sorter = await open({ backend: 'threads', threads: 2 });
    const [keys, out] = [Float32Array, Uint32Array].map((Keys) => new Keys(new SharedArrayBuffer(4 * 300_000)));
    keys.set(makeKeys('f32', keys.length));
    expect(await sorter.argsort(keys, { out })).toBe(out);
    assertSameBits(out, referenceArgsort(keys));
  });
});

describe('explain', () => {
  const floats = (length) => new Float32Array(length);
  const many = 400_000;

  test.for([
    ['sort', floats(many), 'wasm', `${many} f32`],
    ['argsort', floats(many), 'threads', `${many} f32 keys to keep this thread free; the call may be no faster`],
    ['sortPairs', floats(many), 'threads', `${many} f32`],
    ['sortSegments', floats(many), 'wasm', `${many} f32`],
    ['sortSegments', floats(many), 'threads', `${many} f32`, { values: floats(many) }],
    ['argsortColumns', [floats(many), floats(many)], 'threads', `${many} f32`],
    ['topK', floats(2 ** 21), 'wasm', '2097152 f32'],
    ['topK', floats(2 ** 23), 'threads', '8388608 f32'],
    ['topK', floats(2 ** 23), 'wasm', 'a row of 1024 keys', { rowLength: 1024, smallest: true }],
    ['merge', [floats(3), floats(4)], 'wasm', '7 f32'],
    ['sort', [null, 'b', 'a'], 'wasm', 'Strings are sorted on the calling thread'],
    ['argsort', new Array(many).fill('a'), 'wasm', 'Strings are sorted on the calling thread'],
    ['sortBy', new Array(many).fill({}), 'threads', `${many} u64`],
    ['orderBy', [{}, {}], 'wasm', '2 u64'],
    ['argsortBy', { price: floats(many) }, 'threads', `${many} u64`],
    ['argsortBy', { schema: [], numRows: 5 }, 'wasm', '5 u64'],
  ])('%s, case %#', async ([call, keys, backend, words, options]) => {
    const explanation = (await open()).explain(keys, call, options);
    expect(explanation).toMatchObject({ backend, reason: expect.stringContaining(words) });
  });

  test('refuses a call that it does not know, and arguments of another call', async () => {
    const sorter = await open({ backend: 'wasm' });
    expect(() => sorter.explain(floats(1), 'topk')).toThrow(/call must be one of 'sort'.*'topK'.*got 'topk'/);
    expect(() => sorter.explain(floats(1), 'merge')).toThrow(/pass both arrays, as \[a, b\]/);
    expect(() => sorter.explain(floats(1), 'argsortBy')).toThrow(/source must be rows/);
    expect(() => sorter.explain(floats(1), 'argsortColumns')).toThrow(/columns must be an array of columns/);
  });
});
