import { runExamples } from '@bitonic/testkit/node';
import { expect, test } from 'vitest';

test.each([
  ['../README.md', 1],
  ['../../../docs/workers.md', 2],
  ['../../../docs/parallel.md', 1],
])('the examples of %s print what they say', async (page, count) => {
  const outputs = await runExamples(new URL(page, import.meta.url), { from: new URL('..', import.meta.url) });
  expect(outputs).toHaveLength(count);
});
