import { createPool } from '@bitonic/parallel';
import { assertSameBits, copyOf, makeKeys, referenceSort } from '@bitonic/testkit';
import { expect, onTestFinished, test } from 'vitest';
import { Ledger } from '../src/worker/ledger.ts';

const usedMemory = (length) => new Uint32Array(new SharedArrayBuffer(4 * length)).fill(7);

test('a ledger gives the pieces of a bucket in input order, whichever chunk is noted first', () => {
  const ledger = Ledger.create(usedMemory, 2, 2, 2);
  ledger.note(1, 9, { blockLength: 4, blockBuckets: Uint8Array.of(1), restLengths: Uint32Array.of(2, 1) });
  ledger.note(0, 0, { blockLength: 4, blockBuckets: Uint8Array.of(1, 0), restLengths: Uint32Array.of(0, 1) });
  ledger.waitForChunks();
  expect(ledger.spoiled).toBe(false);
  expect(ledger.bounds()).toEqual([0, 6, 16]);
  expect(ledger.piecesOf(0)).toEqual([4, 8, 8, 8, 13, 15]);
  expect(ledger.piecesOf(1)).toEqual([0, 4, 8, 9, 9, 13, 15, 16]);
});

/** A pool of two whose second worker is never sent its first deal as it is: `fault` makes the task to send. */
async function faultyPool(fault) {
  const workers = [];
  const note = (worker) => workers.push(worker);
  process.on('worker', note);
  const pool = await createPool({ threads: 2 });
  onTestFinished(() => {
    process.off('worker', note);
    pool.dispose();
  });
  const kinds = [];
  const post = workers[1].postMessage.bind(workers[1]);
  workers[1].postMessage = ({ task, transferred }) => {
    post({ task: kinds.length === 0 ? fault(task) : task, transferred });
    kinds.push(task.work.kind);
  };
  return { pool, workers, kinds };
}

const original = makeKeys('f32', 300_000);

test('a deal that throws fails the call, and leaves no worker waiting for its chunk', async () => {
  const { pool, workers } = await faultyPool((task) => ({ ...task, work: { ...task.work, splitters: null } }));
  const keys = copyOf(original);
  await expect(pool.sort(keys)).rejects.toThrow('A worker failed');
  assertSameBits(keys, original);
  assertSameBits(await pool.sort(keys), referenceSort(original));
  // A worker that was left waiting would have been replaced.
  expect(workers).toHaveLength(2);
});

test('the pool groups the keys instead if a worker lacks the kernels to deal', async () => {
  const { pool, kinds } = await faultyPool((task) => {
    new Ledger(task.work.ledger).note(task.work.chunk, task.work.start, undefined);
    return { ...task, work: { kind: 'copy' } };
  });
  assertSameBits(await pool.sort(copyOf(original)), referenceSort(original));
  expect([...new Set(kinds)]).toEqual(['deal', 'sort-dealt', 'partition', 'sort']);
});
