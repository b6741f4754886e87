// Where an engine's own sort is the faster, the route function hands keys to it.
import { assertSameBits, makeKeys, referenceSort } from '@bitonic/testkit';
import { afterEach, expect, test, vi } from 'vitest';

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

const bun = (order) => ({ Bun: { version: '', semver: { order: () => order } } });

/** Loads the package among an engine's globals. The result sorts keys, and tells whether the built-in sort did it. */
async function handsOverWith(globals) {
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
  vi.resetModules();
  const { sortKeys } = await import('../src/index.ts');
  const builtIn = vi.spyOn(Object.getPrototypeOf(Uint8Array.prototype), 'sort');
  return (keys) => {
    const sorted = referenceSort(keys, { descending: true });
    assertSameBits(sortKeys(keys, { descending: true }), sorted);
    return builtIn.mock.contexts.includes(keys);
  };
}

test.for([
  ['Node', {}, [], []],
  ['Firefox', { InternalError: Error }, ['i8'], ['i8', 'i32']],
  ['Bun before 1.5', bun(-1), [], []],
  ['Bun 1.5', bun(0), ['i8', 'u16', 'i32'], ['i8', 'u16', 'i32']],
])('with the globals of %s, the right types go to the built-in sort', async ([, globals, short, long]) => {
  const handsOver = await handsOverWith(globals);
  const types = ['i8', 'u16', 'i32', 'f32', 'f64'];
  const typesAt = (length) => types.filter((type) => handsOver(makeKeys(type, length, 'random-bits')));
  expect([typesAt(5001), typesAt(40_001)]).toEqual([short, long]);
});

test('long 32-bit keys that are in order or have few values are not handed over', async () => {
  const handsOver = await handsOverWith(bun(0));
  const patterns = ['random-bits', 'sorted', 'reversed', 'few-values'];
  expect(patterns.filter((pattern) => handsOver(makeKeys('i32', 40_001, pattern)))).toEqual(['random-bits']);
});
