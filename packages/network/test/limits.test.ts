import { expect, test } from 'vitest';
import { applyNetwork, applySteps, bitonicNetwork, bitonicSplit, rotate, sortBitonic } from '../src/index.ts';

// Memory that is never touched costs nothing, so a call that refuses at once is quick.
const items = (length) => new Uint8Array(length);
const tooLong = 100_000_002;

test.for([
  ['applyNetwork', () => applyNetwork(bitonicNetwork(tooLong), items(tooLong)), 'items', 100_000_000, tooLong],
  ['sortBitonic', () => sortBitonic(items(tooLong)), 'sequence', 100_000_000, tooLong],
  ['rotate', () => rotate(items(tooLong), 1), 'sequence', 100_000_000, tooLong],
  ['bitonicSplit', () => bitonicSplit(items(tooLong)), 'sequence', 100_000_000, tooLong],
  ['applySteps', () => applySteps(bitonicNetwork(tooLong), items(tooLong)), 'items', 100_000_000, tooLong],
])('%s refuses more items than it can hold, and names its limit', ([, call, name, limit, length]) => {
  expect(call).toThrow(RangeError);
  expect(call).toThrow(new RegExp(`^${name} must have at most ${limit} items; got ${length}\\. \\w+`));
});
