import { expect, test } from 'vitest';
import * as tree from '../src/index.ts';

// Memory that is never touched costs nothing, so a call that refuses at once is quick.
const items = (length) => new Uint8Array(length);
const compare = () => {
  throw new Error('Nothing should be compared.');
};

test.for([
  ['adaptiveSort', 100_000_000, (length) => tree.adaptiveSort(items(length), compare)],
  ['adaptiveMerge', 100_000_000, (length) => tree.adaptiveMerge(items(length), compare)],
  ['buildTree', 100_000_000, (length) => tree.buildTree(items(length))],
  ['runStream', 100_000_000, (length) => tree.runStream(tree.planStream(length), items(length), compare)],
  ['traceSort', 100_000_000, (length) => tree.traceSort(items(length), compare)],
  ['traceMerge', 100_000_000, (length) => tree.traceMerge(items(length), compare)],
  ['adaptiveSortAsync', 100_000_000, (length) => tree.adaptiveSortAsync(items(length), compare)],
])('%s refuses more than %i items, with a remedy', async ([, limit, call]) => {
  const error = await (async () => call(limit + 1))().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(RangeError);
  expect(error.message).toMatch(new RegExp(`^items must have at most ${limit} items; got ${limit + 1}\\. \\w+`));
});

test('formatTree refuses a text that no string can hold', () => {
  const wide = tree.buildTree(new Array(1024).fill('x'.repeat(60_000)));
  expect(() => tree.formatTree(wide)).toThrow(/at most 500000000 characters; got 614410260. Use inspectTree/);
});
