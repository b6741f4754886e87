import { assertSameBits, makeKeys } from '@bitonic/testkit';
import { afterEach, expect, test, vi } from 'vitest';

afterEach(() => vi.unstubAllGlobals());

test.for(['Node', 'Deno'])('shared memory is copied whole at every skew, as in %s', async (runtime) => {
  if (runtime === 'Deno') vi.stubGlobal('Deno', {});
  vi.resetModules();
  const { copyShared } = await import('../src/shared-copy.ts');
  const source = makeKeys('u16', 40_010, 'random-bits');
  for (const length of [0, 1, 9000, 40_000]) {
    for (let at = 0; at < 5; at++) {
      const [target, expected] = [new Uint16Array(new SharedArrayBuffer(80_020)), new Uint16Array(40_010)];
      copyShared(source.subarray(1, 1 + length), target, at);
      expected.set(source.subarray(1, 1 + length), at);
      assertSameBits(target, expected);
    }
  }
  expect(() => copyShared(source.subarray(0, 4), new Uint16Array(new SharedArrayBuffer(80), 0, 4), 1)).toThrow(
    RangeError,
  );
});
