import { callInChromium } from '@bitonic/testkit/node';
import { expect, test } from 'vitest';

test('every algorithm sorts in Chromium', async () => {
  const { passed, failures } = await callInChromium(new URL('support/remote.ts', import.meta.url), 'runInChromium');
  expect(failures).toEqual([]);
  expect(passed).toBeGreaterThan(25);
}, 900_000);
