import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Keys } from '@bitonic/testkit';
import { type Contender, timed } from '../harness/index.ts';

/**
 * Two workers that each sort a half which they already hold, and never join the halves. No real sort on two cores can
 * beat that, and on virtual cores it is often far from twice as fast as one.
 */
export function halvesApart(input: Keys): { contender: Contender; stop(): void } {
  const workers = [input.slice(0, input.length / 2), input.slice(input.length / 2)].map(
    (half) => new Worker(new URL('half-worker.js', import.meta.url), { execArgv: [], workerData: half }),
  );
  const ask = (step: 'fill' | 'sort' | 'verify') =>
    Promise.all(
      workers.map((worker) => {
        worker.postMessage(step);
        return once(worker, 'message');
      }),
    );
  return {
    async contender() {
      await ask('fill');
      return timed(
        () => ask('sort'),
        () => ask('verify'),
      );
    },
    stop() {
      for (const worker of workers) worker.terminate();
    },
  };
}
