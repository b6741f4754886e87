// Where an engine's own sort is the faster, the route function hands keys to it.
import { assertSameBits, makeKeys, referenceSort } from '@bitonic/testkit';
import { afterEach, expect, test, vi } from 'vitest';

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

const bun = (order) => ({ Bun: { version: '', semver: { order: () => order } } });

test.for([
  ['Node', {}, []],
  ['Firefox', { InternalError: Error }, ['i8']],
  ['Bun before 1.5', bun(-1), []],
  ['Bun 1.5', bun(0), ['i8', 'u16', 'i32']],
])('with the globals of %s, the right types go to the built-in sort', async ([, globals, expected]) => {
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
  vi.resetModules();
  const { sortKeys } = await import('../src/index.ts');
  const builtIn = vi.spyOn(Object.getPrototypeOf(Uint8Array.prototype), 'sort');
  const handedOver = ['i8', 'u16', 'i32', 'f32', 'f64'].filter((type) => {
    const keys = makeKeys(type, 5001, 'random-bits');
    const sorted = referenceSort(keys, { descending: true });
    assertSameBits(sortKeys(keys, { descending: true }), sorted);
    return builtIn.mock.contexts.includes(keys);
  });
  expect(handedOver).toEqual(expected);
});
