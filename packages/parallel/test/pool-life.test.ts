import { getEventListeners, once } from 'node:events';
import { createPool, type WorkerPool } from '@bitonic/parallel';
import {
  assertArgsort,
  assertSameBits,
  copyOf,
  createRandom,
  identity,
  makeKeys,
  referenceSort,
} from '@bitonic/testkit';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { placed } from './placed.ts';

const original = makeKeys('f32', 600_000);
const sorted = referenceSort(original);

describe.each([true, false])('a pool (sharedMemory: %s)', (sharedMemory) => {
  // The fewest workers that share out these keys.
  const threads = sharedMemory ? 2 : 3;
  let pool: WorkerPool;
  let keys: Float32Array;
  let workers = [];
  const note = (worker) => workers.push(worker);

  beforeEach(async () => {
    workers = [];
    process.on('worker', note);
    pool = await createPool({ threads, sharedMemory });
    keys = copyOf(original);
  });
  afterEach(() => {
    vi.useRealTimers();
    process.off('worker', note);
    pool.dispose();
  });

  async function expectRecovery() {
    assertSameBits(keys, original);
    assertSameBits(await pool.sort(keys), sorted);
  }

  test('runs overlapping calls in order, on the same workers', async () => {
    const [, order] = await Promise.all([pool.sort(keys, { descending: true }), pool.select(keys, 2), pool.sort(keys)]);
    expect([...order]).toEqual([keys.length - 1, keys.length - 2]);
    assertSameBits(keys, sorted);
    expect(workers).toHaveLength(threads);
  });

  test('reports progress that rises to 1 before it touches the keys', async () => {
    const fractions = [];
    const onProgress = (fraction) => {
      fractions.push(fraction);
      assertSameBits(keys, original);
    };
    await pool.sort(keys, { onProgress });
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.length).toBeGreaterThan(5);
    expect(fractions.indexOf(1)).toBe(fractions.length - 1);
  });

  test.each([0, 0.5, 1])('leaves keys and values after an abort at %d', async (at) => {
    const controller = new AbortController();
    const { signal } = controller;
    const values = identity(keys.length);
    const onProgress = (fraction) => fraction >= at && controller.abort('enough');
    await expect(pool.sortPairs(keys, values, { signal, onProgress })).rejects.toBe('enough');
    assertSameBits(values, identity(keys.length));
    await expectRecovery();
  });

  test('leaves a private out after an abort at the last moment', async () => {
    const controller = new AbortController();
    const out = identity(keys.length);
    const onProgress = (fraction) => fraction === 1 && controller.abort('enough');
    await expect(pool.argsort(keys, { out, signal: controller.signal, onProgress })).rejects.toBe('enough');
    assertSameBits(out, identity(keys.length));
  });

  test('rejects an aborted call without waiting for its turn', async () => {
    const controller = new AbortController();
    const first = pool.sort(copyOf(keys));
    const second = pool.sort(keys, { signal: controller.signal });
    controller.abort();
    await expect(Promise.race([first, second])).rejects.toMatchObject({ name: 'AbortError' });
    await expect(pool.sort(keys, { signal: controller.signal })).rejects.toMatchObject({ name: 'AbortError' });
    assertSameBits(await first, sorted);
    await expectRecovery();
  });

  test('lets go of a signal when the call ends', async () => {
    const { signal } = new AbortController();
    await pool.sort(keys, { signal });
    await pool.select(keys, 0);
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });

  test('rejects with the error of onProgress', async () => {
    const onProgress = () => {
      throw new Error('No bar.');
    };
    await expect(pool.sort(keys, { onProgress })).rejects.toThrow('No bar.');
    await expectRecovery();
  });

  test.each(['auto', 'smart'])('survives a worker killed during %s', async (strategy) => {
    const call = pool.sort(keys, { strategy });
    workers[1].terminate();
    await expect(call).rejects.toMatchObject({ name: 'SortError', code: 'worker-died' });
    await expectRecovery();
  });

  test('replaces a worker that was killed while idle', async () => {
    await workers[0].terminate();
    await expectRecovery();
  });

  test('gives all or nothing under kills and aborts at random moments', async () => {
    const random = createRandom();
    for (let trial = 0; trial < 8; trial++) {
      const controller = new AbortController();
      const strike = () => (trial % 2 ? controller.abort() : workers.at(-1).terminate());
      const timer = setTimeout(strike, random.below(40));
      keys = copyOf(original);
      const options = { signal: controller.signal, strategy: random.pick(['auto', 'sample']) };
      const [{ status }] = await Promise.allSettled([pool.sort(keys, options)]);
      clearTimeout(timer);
      assertSameBits(keys, status === 'fulfilled' ? sorted : original);
    }
  });

  test('rejects a call whose keys lose their memory, and leaves its values', async () => {
    const values = identity(keys.length);
    const onProgress = (fraction) => fraction === 1 && structuredClone(keys, { transfer: [keys.buffer] });
    await expect(pool.sortPairs(keys, values, { onProgress })).rejects.toThrow('keys was detached or resized');
    assertSameBits(values, identity(values.length));
  });

  test('ends idle workers that hold much memory, and starts new ones when called', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    await pool.sort(new Float64Array(2 ** 20 + 1));
    const exits = workers.map((worker) => once(worker, 'exit'));
    await vi.advanceTimersByTimeAsync(3000);
    await Promise.all(exits);
    await expectRecovery();
    expect(workers).toHaveLength(2 * threads);
  });

  test('ends its workers and its calls when disposed', async () => {
    const exits = workers.map((worker) => once(worker, 'exit'));
    const calls = [pool.sort(keys, { onProgress: () => pool.dispose() }), pool.argsort(keys)];
    for (const { reason } of await Promise.allSettled(calls)) expect(reason.message).toMatch('has been disposed');
    await expect(pool.sort(keys)).rejects.toThrow('has been disposed');
    await Promise.all(exits);
    assertSameBits(keys, original);
    expect(workers).toHaveLength(threads);
  });
});

describe('a pool on arrays in shared memory', () => {
  let pool: WorkerPool;
  let workers = [];
  const note = (worker) => workers.push(worker);
  beforeEach(async () => {
    workers = [];
    process.on('worker', note);
    pool = await createPool({ threads: 2 });
  });
  afterEach(() => {
    process.off('worker', note);
    pool.dispose();
  });

  test.each(['an abort', 'a death', 'dispose'])(
    'writes out directly, and nothing more once %s has settled the call',
    async (fault) => {
      const controller = new AbortController();
      const strike = {
        'an abort': () => controller.abort(),
        'a death': () => workers[0].terminate(),
        dispose: pool.dispose,
      }[fault];
      const out = placed(new Uint32Array(original.length), 'shared');
      let written = false;
      function onProgress(fraction) {
        if (fraction < 0.35) return;
        written ||= out.some((index) => index > 0);
        strike();
      }
      const call = pool.argsort(placed(original, 'shared'), { out, signal: controller.signal, onProgress });
      const [{ status }] = await Promise.allSettled([call]);
      const settled = out.slice();
      // A worker that is told to stop may still finish its tasks.
      if (status === 'fulfilled') assertArgsort(original, settled);
      expect(status === 'rejected' || fault === 'a death').toBe(true);
      pool.dispose();
      await Promise.all(workers.map((worker) => worker.terminate()));
      expect(written).toBe(true);
      assertSameBits(out, settled);
    },
  );

  test('leaves the keys after an abort, and finishes writing them after a death', async () => {
    const keys = placed(original, 'shared');
    const controller = new AbortController();
    const abort = (fraction) => fraction === 1 && controller.abort('enough');
    await expect(pool.sort(keys, { signal: controller.signal, onProgress: abort })).rejects.toBe('enough');
    assertSameBits(keys, original);
    await pool.sort(keys, { onProgress: (fraction) => fraction === 1 && workers[0].terminate() });
    assertSameBits(keys, sorted);
  });
});

describe('a pool', () => {
  test('refuses bad arguments', async () => {
    await expect(createPool({ threads: 0 })).rejects.toThrow('threads must be a whole number, from 1 to 256; got 0.');
    await expect(createPool({ workers: 2 })).rejects.toThrow("Unknown option 'workers'");
    const pool = await createPool({ threads: 1 });
    const keys = Int32Array.of(2, 1, 3);
    const manyOffsets = new Uint32Array(300_001).with(300_000, 4);
    const refusals = [
      [pool.sort([2, 1]), 'keys must be a typed array'],
      [pool.sort(keys, { strategy: 'quick' }), 'strategy must be one of'],
      [pool.sort(keys, { signal: true }), 'signal must be an AbortSignal; got true.'],
      [pool.sort(keys, { onProgress: 1 }), 'onProgress must be a function; got 1.'],
      [pool.argsort(keys, { reverse: true }), "Unknown option 'reverse'"],
      [pool.argsort(keys, { out: identity(2) }), 'out must have length 3; got 2.'],
      [pool.sortPairs(keys), 'values must be a typed array'],
      [pool.sortPairs(keys, identity(2)), 'values must have the length of keys, 3; got 2.'],
      [pool.sortPairs(keys, keys), 'values must not share memory with keys'],
      [pool.sortSegments(keys, [0, 3]), 'offsets must be a typed array'],
      [pool.sortSegments(keys, manyOffsets), 'offsets[300000] must be a whole number from 0 to 3'],
      [pool.select(keys, -1), 'k must be a whole number'],
      [pool.merge(keys, identity(1)), 'b must be an Int32Array'],
    ];
    await Promise.all(refusals.map(([call, message]) => expect(call).rejects.toThrow(message)));
    expect([...keys]).toEqual([2, 1, 3]);
    pool.dispose();
  });

  test('reports memory that it cannot get, and goes on', async () => {
    const pool = await createPool({ threads: 1 });
    const keys = Int32Array.of(2, 1, 3);
    vi.stubGlobal(
      'SharedArrayBuffer',
      class extends SharedArrayBuffer {
        constructor() {
          super(Number.MAX_SAFE_INTEGER);
        }
      },
    );
    await expect(pool.sort(keys)).rejects.toMatchObject({ code: 'out-of-memory', cause: expect.any(RangeError) });
    vi.unstubAllGlobals();
    expect([...(await pool.sort(keys))]).toEqual([1, 2, 3]);
    pool.dispose();
  });
});
