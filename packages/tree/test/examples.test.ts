import { runExamples } from '@bitonic/testkit/node';
import { expect, test } from 'vitest';

const from = new URL('..', import.meta.url);

test.each(['README.md', '../../docs/adaptive-sort.md'])('the examples in %s print what they say', async (file) => {
  expect(await runExamples(new URL(file, from), { from })).not.toContain('');
});
