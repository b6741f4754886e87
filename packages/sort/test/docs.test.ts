import { runExamples } from '@bitonic/testkit/node';
import { expect, test } from 'vitest';

const from = new URL('..', import.meta.url);

test.for(['README.md', '../../docs/order.md', '../../docs/async.md'])('the examples of %s work', async (file) => {
  expect((await runExamples(new URL(file, from), { from })).length).toBeGreaterThan(0);
});
