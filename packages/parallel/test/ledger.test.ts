import { createPool } from '@bitonic/parallel';
import { assertSameBits, copyOf, gather, identity, makeKeys, referenceArgsort, referenceSort } from '@bitonic/testkit';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Ledger } from '../src/worker/ledger.ts';

const usedMemory = (length) => new Uint32Array(new SharedArrayBuffer(4 * length)).fill(7);

test('a ledger hands out each step once, and lists pieces in input order whichever chunk is dealt first', () => {
  const ledger = Ledger.create(usedMemory, 2, 2, 2);
  for (const index of [0, 1]) {
    ledger.noteFed();
    expect(ledger.claim()).toEqual({ kind: 'deal', index });
  }
  ledger.noteDealt(1, 9, { blockLength: 4, blockBuckets: Uint8Array.of(1), restLengths: Uint32Array.of(2, 1) });
  ledger.noteDealt(0, 0, { blockLength: 4, blockBuckets: Uint8Array.of(1, 0), restLengths: Uint32Array.of(0, 1) });
  for (const index of [0, 1]) expect(ledger.claim()).toEqual({ kind: 'sort', index });
  expect(ledger.claim()).toBeUndefined();
  expect([ledger.placeOf(0), ledger.placeOf(1)].flat()).toEqual([0, 6, 6, 16]);
  expect(ledger.piecesOf(0)).toEqual([4, 8, 8, 8, 13, 15]);
  expect(ledger.piecesOf(1)).toEqual([0, 4, 8, 9, 9, 13, 15, 16]);
});

describe('workers that share a ledger', () => {
  const original = makeKeys('f32', 300_000);
  const sorted = referenceSort(original);

  /** A pool of two. `faults.task` may change each task on its way, and `faults.greeting` the last worker's greeting. */
  async function faultyPool(faults) {
    const [workers, kinds] = [[], new Set()];
    function tap(worker) {
      const post = worker.postMessage.bind(worker);
      worker.postMessage = ({ task, transferred }) => {
        kinds.add(task.work.kind);
        post({ task: faults.task?.(task) ?? task, transferred });
      };
      if (workers.push(worker) === 2) worker.prependOnceListener('message', (sent) => faults.greeting?.(sent));
    }
    process.on('worker', tap);
    const pool = await createPool({ threads: 2 });
    onTestFinished(() => {
      process.off('worker', tap);
      pool.dispose();
    });
    return { pool, workers, kinds };
  }

  test.each([
    ['a step throws', 'A worker failed', (task) => ({ ...task, work: { ...task.work, splitters: null } })],
    [
      'the call is aborted before its keys are in',
      'Enough.',
      (_, controller) => controller.abort(new Error('Enough.')),
    ],
  ])('are not left waiting when %s', async (_, message, fault) => {
    const controller = new AbortController();
    const faults = { task: (task) => fault(task, controller) };
    const { pool, workers, kinds } = await faultyPool(faults);
    const keys = copyOf(original);
    await expect(pool.sort(keys, { signal: controller.signal })).rejects.toThrow(message);
    assertSameBits(keys, original);
    faults.task = undefined;
    assertSameBits(await pool.sort(keys), sorted);
    expect([...kinds]).toEqual(['dealt-steps']);
    // A worker that was left waiting would have been replaced.
    expect(workers).toHaveLength(2);
  });

  test.each(['i32', 'u64', 'f32', 'f64'])('deal %s keys that repeat, alone and with values', async (type) => {
    const { pool, kinds } = await faultyPool({});
    for (const pattern of ['extremes', 'all-equal', 'special']) {
      const keys = makeKeys(type, 2 ** 18 + 1, pattern);
      for (const descending of [false, true]) {
        const order = referenceArgsort(keys, { descending });
        const [paired, values] = [copyOf(keys), identity(keys.length)];
        await pool.sortPairs(paired, values, { descending });
        assertSameBits(values, order);
        assertSameBits(paired, gather(keys, order));
        assertSameBits(await pool.argsort(keys, { descending }), order);
        assertSameBits(await pool.sort(copyOf(keys), { descending }), referenceSort(keys, { descending }));
      }
    }
    expect([...kinds]).toEqual(['dealt-steps']);
  });

  test('group the keys instead if one lacks the kernels to deal', async () => {
    const { pool, kinds } = await faultyPool({ greeting: (sent) => Object.assign(sent, { simd: false }) });
    assertSameBits(await pool.sort(copyOf(original)), sorted);
    expect([...kinds]).toEqual(['partition', 'sort']);
  });
});
