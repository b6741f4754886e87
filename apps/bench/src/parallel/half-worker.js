// Holds an array, sorts it when told to, and hands it back: work for one core that shares nothing with another.
import { parentPort } from 'node:worker_threads';
import { sortKeys } from '@bitonic/wasm';

let held;
parentPort.on('message', (message) => {
  if (message === 'return') return parentPort.postMessage(held, [held.buffer]);
  if (message === 'sort') sortKeys(held);
  else held = message;
  parentPort.postMessage('done');
});
