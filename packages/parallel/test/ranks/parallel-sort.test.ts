import { createLocalCommunicators, parallelSort } from '@bitonic/parallel';
import {
  assertSameBits,
  concat,
  createRandom,
  gather,
  identity,
  keysOf,
  keyTypes,
  makeKeys,
  PATTERNS,
  referenceArgsort,
  referenceSort,
} from '@bitonic/testkit';
import { describe, expect, test } from 'vitest';
import { checkOnRanks, LAYOUTS, repeat, STRATEGIES, sortOnRanks, split, sum } from './helpers.ts';

describe.each(STRATEGIES)('%s', (strategy) => {
  test('sorts every key type both ways, alone and stably with values', async () => {
    const random = createRandom();
    for (const type of keyTypes()) {
      for (const descending of [false, true]) {
        for (const pattern of ['special', 'random-bits'] as const) {
          const counts = random.pick([repeat(32, 4), [70, 0, 31]]);
          const keys = makeKeys(type, sum(counts), pattern, random.word());
          const values = makeKeys(random.pick(keyTypes()), keys.length, 'random-bits');
          await checkOnRanks(keys, counts, { strategy, descending });
          await checkOnRanks(keys, counts, { strategy, descending, values });
        }
      }
    }
  });

  test('sorts uneven and empty parts of any pattern on 1 to 12 ranks', async () => {
    const random = createRandom();
    for (let trial = 0; trial < 48; trial++) {
      const longest = random.pick([2, 9, 70, 700]);
      const counts = repeat(0, 1 + (trial % 12)).map(() => (random.below(4) === 0 ? 0 : random.below(longest)));
      const keys = makeKeys(random.pick(keyTypes()), sum(counts), random.pick(PATTERNS), random.word());
      const values = random.pick([undefined, identity(keys.length)]);
      const packing = random.pick(['fused', 'fused', 'separate'] as const);
      await checkOnRanks(keys, counts, { strategy, descending: random.below(2) === 0, values, packing });
    }
  });

  test('sorts when every rank is empty, or one has all the keys', async () => {
    for (const counts of [[0], [0, 0], [0, 0, 0], [0, 0, 1, 0], [999, 0, 0, 0], [0, 0, 0, 0, 999]]) {
      await checkOnRanks(makeKeys('f64', sum(counts)), counts, { strategy, values: identity(sum(counts)) });
      await checkOnRanks(makeKeys('i16', sum(counts)), counts, { strategy });
    }
  });

  test('keeps keys that equal the padding', async () => {
    const keys = keysOf('i32', [1, 2 ** 31 - 1, 2, 2 ** 31 - 1, 0]);
    const results = await sortOnRanks(keys, [3, 2], { strategy, values: identity(5) });
    expect(results.flatMap(({ values }) => [...values])).toEqual([4, 0, 2, 1, 3]);
  });

  test('sorts parts that are longer than a tile of the merge', async () => {
    const counts = [2 ** 18 + 5, 2 ** 18 - 2];
    await checkOnRanks(makeKeys('f32', sum(counts), 'random-bits'), counts, { strategy, descending: true });
    await checkOnRanks(makeKeys('u16', 2 ** 18, 'zipf'), repeat(2 ** 16, 4), { strategy });
  });

  test('sorts on 64 ranks', async () => {
    await checkOnRanks(makeKeys('u32', 64 * 37, 'few-values'), repeat(37, 64), { strategy, values: identity(64 * 37) });
  });

  test('sorts with short messages', async () => {
    const counts = [600, 77, 350];
    await checkOnRanks(makeKeys('f32', 1027), counts, { strategy, messages: 'short', values: makeKeys('f64', 1027) });
  });
});

describe('parallelSort', () => {
  test.each(['smart', 'sample'] as const)('%s merges long runs of pairs stably', async (strategy) => {
    const counts = [2 ** 18 + 1, 2 ** 18];
    await checkOnRanks(makeKeys('f32', sum(counts), 'special'), counts, { strategy, values: identity(sum(counts)) });
  });

  test.each(LAYOUTS)('%s sorts zeros and ones in blocks of every small length', async (strategy) => {
    const random = createRandom();
    for (let length = 1; length <= 40; length++) {
      const ranks = random.pick([4, 8, 16]);
      const ones = random.unit();
      const keys = new Uint8Array(ranks * length).map(() => Number(random.unit() < ones));
      await checkOnRanks(keys, repeat(length, ranks), { strategy, packing: length % 3 ? 'fused' : 'separate' });
    }
  });

  // Blocks from shorter than a vector to longer than any that is transposed, whole vectors or not.
  test.each([
    ['u32', 8, 2 ** 7],
    ['u32', 8, 2 ** 8],
    ['u8', 8, 64 * 21],
    ['f64', 16, 2 ** 12],
    ['i16', 16, 2 ** 15 + 77],
    ['f32', 32, 2 ** 17],
  ])('packs blocks of %s keys on %i ranks of %i', async (type, ranks, length) => {
    const keys = makeKeys(type, ranks * length, 'random-bits');
    await checkOnRanks(keys, repeat(length, ranks), { strategy: 'smart', descending: ranks === 16 });
    if (length < 2 ** 13)
      await checkOnRanks(keys, repeat(length, ranks), { strategy: 'smart', values: identity(keys.length) });
  });

  test('sorts the input on which a plain sort after every remap fails', async () => {
    await checkOnRanks(Uint8Array.from('0000000100000111', Number), repeat(4, 4), { strategy: 'smart' });
  });

  test('keeps earlier results when later sorts, longer and shorter, use the same communicators', async () => {
    const comms = createLocalCommunicators(3);
    const inputs = [300, 3000, 2997, 30].map((length, seed) => makeKeys('f64', length, 'random-bits', seed));
    const results = [];
    for (const [turn, keys] of inputs.entries()) {
      const parts = split(keys, repeat(keys.length / 3, 3));
      const options = (rank) => ({ strategy: 'sample', values: turn % 2 ? parts[rank] : undefined });
      results.push(await Promise.all(comms.map((comm) => parallelSort(comm, parts[comm.rank], options(comm.rank)))));
    }
    for (const [turn, keys] of inputs.entries()) {
      const expected = turn % 2 ? gather(keys, referenceArgsort(keys)) : referenceSort(keys);
      assertSameBits(concat(results[turn].map((result) => result.keys)), expected);
    }
  });

  test('returns the kind of array that it was given', async () => {
    const keys = Uint8ClampedArray.of(3, 1, 2, 0);
    for (const values of [undefined, keys]) {
      const [first] = await sortOnRanks(keys, [2, 2], { values });
      expect(first.keys).toEqual(Uint8ClampedArray.of(0, 1));
      expect(first.values).toEqual(values && Uint8ClampedArray.of(0, 1));
    }
  });
});
