import { keyTypeOf } from '@bitonic/keys';
import { createLocalCommunicators, parallelSort } from '@bitonic/parallel';
import { assertSameBits, concat, copyOf, createRandom, type Keys, makeKeys, referenceSort } from '@bitonic/testkit';
import { kernelKind, sortKeys } from '@bitonic/wasm';
import { beforeAll, describe, expect, test } from 'vitest';
import { keysOf } from '../src/bytes.ts';
import { keyItems } from '../src/items/key-items.ts';
import { Link } from '../src/link.ts';
import { dealFirst } from '../src/sample/deal-first.ts';
import { SAMPLE_LENGTH, samplePosition } from '../src/sample/survey.ts';
import { checkOnRanks, deal, repeat, sum } from './ranks.ts';

const WIDE_TYPES = ['u32', 'i32', 'f32', 'u64', 'i64', 'f64'] as const;

/** Resolves to whether the route took the parts, and checks its result. `parallelSort` gives it only longer ones. */
async function dealOnRanks(keys: Keys, counts: number[], descending = false): Promise<boolean> {
  const keyType = keyTypeOf(keys);
  const given = copyOf(keys);
  const parts = deal(keys, counts);
  const results = parts.map((part) => new Uint8Array(part.byteLength));
  const links = createLocalCommunicators(counts.length).map((comm) => new Link(comm, false));
  const kind = keyItems(keyType, descending);
  const [taken, ...others] = await Promise.all(
    links.map((link) => dealFirst({ link, kind, rows: [parts[link.rank]], counts, descending }, results[link.rank])),
  );
  expect(others).toEqual(Array(others.length).fill(taken));
  expect(links.map(({ stats }) => stats.remaps)).toEqual(repeat(Number(taken), counts.length));
  assertSameBits(keys, given, 'input');
  if (taken) {
    const sorted = concat(results.map((bytes) => keysOf(keyType, bytes)));
    assertSameBits(sorted, referenceSort(keys, { descending }), `${keyType} on [${counts}]`);
  }
  return taken;
}

/** Random keys where the survey looks, and one value everywhere else. */
function misleadingKeys(length: number): Keys {
  const keys = new Uint32Array(length).fill(2 ** 31);
  for (const [index, key] of makeKeys('u32', SAMPLE_LENGTH).entries()) keys[samplePosition(index, length)] = key;
  return keys;
}

describe('dealing first', () => {
  beforeAll(() => expect(kernelKind()).toBe('simd'));

  test.each(WIDE_TYPES)('sorts %s keys both ways, with blocks to move', async (type) => {
    for (const descending of [false, true]) {
      const counts = [300_001, 270_000];
      expect(await dealOnRanks(makeKeys(type, sum(counts), 'random-bits'), counts, descending)).toBe(true);
    }
  });

  test('sorts uneven, tiny and empty parts on 2 to 16 ranks', async () => {
    const random = createRandom();
    for (let trial = 0; trial < 45; trial++) {
      const lengths = repeat(0, 1 + (trial % 15)).map(() => random.below(random.pick([1, 3, 3000, 40_000])));
      const counts = lengths.toSpliced(random.below(lengths.length + 1), 0, random.pick([60_000, 400_000]));
      const pattern = random.pick(['random', 'random-bits', 'normal'] as const);
      const keys = makeKeys(random.pick(WIDE_TYPES), sum(counts), pattern, random.word());
      expect(await dealOnRanks(keys, counts, random.below(2) === 0), `${pattern} on [${counts}]`).toBe(true);
    }
  });

  test('sorts when all the keys of a rank stay, or all leave', async () => {
    const counts = repeat(2 ** 18, 3);
    const keys = makeKeys('u32', sum(counts)).map((key, at) => (key >>> 2) + 2 ** 30 * Math.floor(at / counts[0]));
    for (const descending of [false, true]) expect(await dealOnRanks(keys, counts, descending)).toBe(true);
  });

  test('cuts inside a run of equal keys, and among NaNs of different bits', async () => {
    const counts = [2 ** 17 + 1, 2 ** 17, 100];
    const keys = makeKeys('f32', sum(counts));
    const middle = referenceSort(keys)[counts[0]];
    const bits = new Uint32Array(keys.buffer);
    for (let at = 0; at < keys.length; at += 1000) {
      keys[at] = middle;
      bits[at + 1] = 0x7fc00000 + at;
    }
    expect(await dealOnRanks(keys, counts)).toBe(true);
  });

  test.each(['sorted', 'reversed', 'few-values', 'all-equal', 'zipf'] as const)(
    'leaves %s keys to the merge',
    async (pattern) => {
      expect(await dealOnRanks(makeKeys('f64', 2 ** 17, pattern), repeat(2 ** 15, 4))).toBe(false);
    },
  );

  test('gives up on keys that mislead the sample', async () => {
    expect(await dealOnRanks(misleadingKeys(2 ** 17), repeat(2 ** 15, 4))).toBe(false);
  });
});

describe('sample sort of long parts', () => {
  const counts = [2 ** 21 + 3, 2 ** 21];

  test('sends one message, of little more than the keys that change rank', async () => {
    for (const { stats } of await checkOnRanks(makeKeys('f32', sum(counts)), counts, { strategy: 'sample' })) {
      expect(stats).toMatchObject({ remaps: 1, messages: 1 });
      expect(stats.packMs, 'only dealing first packs').toBeGreaterThan(0);
      expect(stats.volume / counts[0]).toBeCloseTo(0.5, 1);
    }
  });

  test('merges after all when the keys mislead the sample', async () => {
    for (const { stats } of await checkOnRanks(misleadingKeys(sum(counts)), counts, { strategy: 'sample' })) {
      expect(stats).toMatchObject({ remaps: 1, packMs: 0 });
    }
  });

  test('lets the program sort other keys while a rank waits', async () => {
    const keys = makeKeys('i32', sum(counts));
    const parts = deal(keys, counts);
    const others = makeKeys('f64', 2 ** 20 + 1);
    const comms = createLocalCommunicators(2);
    const busy = {
      ...comms[1],
      exchange(sends, receives) {
        sortKeys(copyOf(others), { descending: true });
        return comms[1].exchange(sends, receives);
      },
    };
    const sorts = [comms[0], busy].map((comm) => parallelSort(comm, parts[comm.rank], { strategy: 'sample' }));
    assertSameBits(concat((await Promise.all(sorts)).map((result) => result.keys)), referenceSort(keys));
  });
});
