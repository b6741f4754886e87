import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { assertSameBits, copyOf, type Keys, referenceSort } from '@bitonic/testkit';
import { type Contender, timed } from '../harness/index.ts';

/**
 * Two workers that each sort a half which they already hold, and never join the halves. No real sort on two cores can
 * beat that, and on virtual cores it is often far from twice as fast as one.
 */
export function halvesApart(input: Keys): { contender: Contender; stop(): void } {
  const halves = [input.subarray(0, input.length / 2), input.subarray(input.length / 2)];
  const expected = halves.map((half) => referenceSort(half));
  const workers = halves.map(() => new Worker(new URL('half-worker.js', import.meta.url), { execArgv: [] }));
  const ask = (message: (index: number) => Keys | string) =>
    Promise.all(
      workers.map(async (worker, index) => {
        worker.postMessage(message(index));
        return (await once(worker, 'message'))[0];
      }),
    );
  async function verify(): Promise<void> {
    for (const [index, sorted] of (await ask(() => 'return')).entries()) assertSameBits(sorted, expected[index]);
  }
  return {
    async contender() {
      await ask((index) => copyOf(halves[index]));
      return timed(() => ask(() => 'sort'), verify);
    },
    stop() {
      for (const worker of workers) worker.terminate();
    },
  };
}
