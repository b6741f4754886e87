/** A seeded source of random numbers. */
export interface Random {
  /** 32 random bits. */
  word(): number;
  /** Uniform in [0, 1), with 53 random bits. */
  unit(): number;
  /** A whole number from 0 to `limit − 1`. */
  below(limit: number): number;
  /** One of the items. */
  pick<Item>(items: readonly Item[]): Item;
}

const DEFAULT_SEED = 1968;

let chosenSeed: number | undefined;

/**
 * The seed of this run, printed on first use. Set it with the environment variable `BITONIC_SEED`, or `?seed=` on a
 * page: a whole number, or `random` for a new one.
 */
export function testSeed(): number {
  if (chosenSeed !== undefined) return chosenSeed;
  const setting =
    globalThis.process?.env?.BITONIC_SEED ?? new URLSearchParams(globalThis.location?.search).get('seed') ?? '';
  if (!/^(\d{0,10}|random)$/.test(setting)) {
    throw new RangeError(`BITONIC_SEED must be a whole number or 'random'; got '${setting}'.`);
  }
  chosenSeed = setting === 'random' ? Math.floor(Math.random() * 2 ** 32) : Number(setting || DEFAULT_SEED);
  console.warn(`Seed ${chosenSeed} (set BITONIC_SEED to change it)`);
  return chosenSeed;
}

/** A counter passed through MurmurHash3's finaliser: the same numbers for the same seed in every runtime. */
export function createRandom(seed: number = testSeed()): Random {
  // Hashing the seed keeps the streams of neighbouring seeds apart. A typed cell keeps the counter unboxed.
  const counter = Int32Array.of(mix(seed));
  const salt = mix(~seed);
  const word = () => {
    counter[0] += 0x9e3779b9;
    return mix(mix(counter[0]) ^ salt) >>> 0;
  };
  const unit = () => (word() * 2 ** 21 + (word() >>> 11)) / 2 ** 53;
  const below = (limit: number) => Math.floor(unit() * limit);
  return { word, unit, below, pick: (items) => items[below(items.length)] };
}

function mix(input: number): number {
  const first = Math.imul(input ^ (input >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}
