import { callInDeno } from '@bitonic/testkit/node';
import { expect, test } from 'vitest';
import { ALGORITHMS } from './support/rig.ts';

test.each([...ALGORITHMS, 'auto', 'top-k', 'options'])(
  'the cases for %s pass on wgpu',
  async (part) => {
    const { passed, failures } = await callInDeno(new URL('support/remote.ts', import.meta.url), 'runOnWgpu', [part]);
    expect(failures).toEqual([]);
    expect(passed).toBeGreaterThan(10);
  },
  900_000,
);
