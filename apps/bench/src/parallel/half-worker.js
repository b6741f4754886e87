// Sorts a copy of its keys when told to: work for one core that shares nothing with another.
import { parentPort, workerData } from 'node:worker_threads';
import { assertSameBits, copyOf, referenceSort } from '@bitonic/testkit';
import { sortKeys } from '@bitonic/wasm';

const expected = referenceSort(workerData);
const keys = copyOf(workerData);
const steps = {
  fill: () => keys.set(workerData),
  sort: () => sortKeys(keys),
  verify: () => assertSameBits(keys, expected),
};
parentPort.on('message', (step) => {
  steps[step]();
  parentPort.postMessage('done');
});
