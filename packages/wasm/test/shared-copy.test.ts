import { assertSameBits, concat, makeKeys } from '@bitonic/testkit';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';

describe.for(['Node', 'Deno'])('shared memory, as in %s,', (runtime) => {
  let copies: typeof import('../src/arrays/shared-copy.ts');
  const source = makeKeys('u16', 40_010, 'random-bits');
  const sharedKeys = (length) => new Uint16Array(new SharedArrayBuffer(2 * length + 80), 0, length);

  beforeAll(async () => {
    if (runtime === 'Deno') vi.stubGlobal('Deno', {});
    vi.resetModules();
    copies = await import('../src/arrays/shared-copy.ts');
  });
  afterAll(() => vi.unstubAllGlobals());

  test('is copied whole at every skew', () => {
    for (const length of [0, 1, 9000, 40_000]) {
      for (let at = 0; at < 5; at++) {
        const [target, expected] = [sharedKeys(40_010), new Uint16Array(40_010)];
        copies.copyShared(source.subarray(1, 1 + length), target, at);
        expected.set(source.subarray(1, 1 + length), at);
        assertSameBits(target, expected);
      }
    }
  });

  test('is gathered from pieces in any order', () => {
    const pieces = [
      [20_001, 40_009],
      [7, 7],
      [0, 3],
      [600, 1700],
    ];
    const keys = source.subarray(1);
    const expected = concat([...pieces.map(([start, end]) => keys.slice(start, end)), new Uint16Array(2)]);
    const target = sharedKeys(expected.length);
    new copies.Copier(keys, target).gather(pieces.flat());
    assertSameBits(target, expected);
  });

  test('is never read or written past the end of an array', () => {
    const copier = new copies.Copier(source.subarray(0, 4), sharedKeys(4));
    expect(() => copier.copy(0, 4, 1)).toThrow('an array is too short');
    expect(() => copier.copy(1, 5, 0)).toThrow('an array is too short');
  });

  test('is copied to and from an array of more than 4 GiB', () => {
    const long = new Float64Array(new SharedArrayBuffer(2 ** 32 + 64));
    const into = new copies.Copier(Float64Array.of(1, 2, 3, 4), long);
    into.copy(0, 2, 1);
    into.copy(2, 3, 2 ** 29 + 1);
    into.copy(3, 4, 0);
    const short = new Float64Array(5);
    new copies.Copier(long, short).gather([2 ** 29, 2 ** 29 + 2, 0, 3]);
    expect([...short]).toEqual([0, 3, 4, 1, 2]);
  });
});
