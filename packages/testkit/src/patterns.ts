import {
  allocate,
  gather,
  type Keys,
  type KeysByType,
  type KeyType,
  keysFromBits,
  widthOf,
  wordsOf,
} from './arrays.ts';
import { createRandom, type Random, testSeed } from './random.ts';
import { extremeBits, specialBits } from './special-keys.ts';

/** The names of the input patterns. */
export const PATTERNS = [
  'random',
  'random-bits',
  'normal',
  'zipf',
  'clustered',
  'few-values',
  'all-equal',
  'sorted',
  'nearly-sorted',
  'reversed',
  'saw',
  'organ-pipe',
  'extremes',
  'special',
] as const;

/** The name of an input pattern. */
export type Pattern = (typeof PATTERNS)[number];

type Maker = (type: KeyType, length: number, random: Random) => Keys;

const MAKERS: Record<Pattern, Maker> = {
  /** Uniform over an integer type's range, or over an interval of floats around zero. */
  random: (type, length, random) => (type[0] === 'f' ? spread(type, length, random.unit) : bits(type, length, random)),
  /** Every bit random: for floats, all exponents and some NaNs. */
  'random-bits': bits,
  normal: (type, length, random) => spread(type, length, () => 0.5 + gaussian(random) / 20),
  /** Rank r, from 1 to the length, with probability about proportional to 1/r. */
  zipf(type, length, random) {
    const logRanks = Math.log(Math.min(length + 1, 2 ** (widthOf(type) - 1)));
    return fill(type, length, () => Math.floor(Math.exp(random.unit() * logRanks)));
  },
  /** Sixteen bunches, each a few millionths of the range wide. */
  clustered(type, length, random) {
    const centres = Array.from({ length: 16 }, () => 0.01 + 0.98 * random.unit());
    return spread(type, length, () => centres[random.word() & 15] + gaussian(random) * 1e-6);
  },
  'few-values': (type, length, random) => drawn(ramp(type, 3, random), length, random),
  'all-equal': (type, length, random) => drawn(ramp(type, 1, random), length, random),
  sorted: ramp,
  /** Sorted, but for one key in fifty. */
  'nearly-sorted': (type, length, random) =>
    spread(type, length, (i) => (random.word() % 50 === 0 ? random.unit() : (i + random.unit()) / length)),
  reversed: (type, length, random) => spread(type, length, (i) => (length - 1 - i + random.unit()) / length),
  /** About lg n ascending runs. */
  saw(type, length, random) {
    const run = Math.ceil(length / Math.log2(length + 2));
    return spread(type, length, (i) => ((i % run) + random.unit()) / run);
  },
  /** Up, then down. */
  'organ-pipe': (type, length, random) =>
    spread(type, length, (i) => (Math.min(i, length - 1 - i) + random.unit()) / Math.ceil(length / 2)),
  extremes: (type, length, random) => drawn(keysFromBits(type, extremeBits(type)), length, random),
  special: (type, length, random) => drawn(keysFromBits(type, specialBits(type)), length, random),
};

/** New keys in a named pattern, in linear time. The same arguments give the same keys. */
export function makeKeys<Type extends KeyType>(
  type: Type,
  length: number,
  pattern: Pattern = 'random',
  seed: number = testSeed(),
): KeysByType[Type] {
  if (!PATTERNS.includes(pattern)) throw new TypeError(`Unknown pattern '${pattern}'; use ${PATTERNS.join(', ')}.`);
  return MAKERS[pattern](type, length, createRandom(seed)) as KeysByType[Type];
}

function bits(type: KeyType, length: number, random: Random): Keys {
  const words = new Uint32Array(Math.ceil((length * widthOf(type)) / 32));
  for (let i = 0; i < words.length; i++) words[i] = random.word();
  const bytes = (length * widthOf(type)) / 8;
  return allocate(type, length, bytes === words.byteLength ? words.buffer : words.buffer.slice(0, bytes));
}

function ramp(type: KeyType, length: number, random: Random): Keys {
  return spread(type, length, (i) => (i + random.unit()) / length);
}

function drawn(choices: Keys, length: number, random: Random): Keys {
  const picks = new Uint8Array(length);
  for (let i = 0; i < length; i++) picks[i] = random.word() % choices.length;
  return gather(choices, picks);
}

/** Box and Muller's transform. The result is within ±8.6. */
function gaussian(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random.unit())) * Math.cos(2 * Math.PI * random.unit());
}

/** Maps positions in [0, 1) onto a type's range, keeping their order. */
function spread(type: KeyType, length: number, position: (index: number) => number): Keys {
  const span = type === 'f16' ? 2e3 : type[0] === 'f' ? 2e6 : 2 ** widthOf(type);
  const lowest = type[0] === 'u' ? 0 : -span / 2;
  if (type[0] === 'f') return fill(type, length, (i) => lowest + position(i) * span);
  return fill(type, length, (i) => lowest + Math.floor(Math.min(position(i), 1 - 2 ** -53) * span));
}

function fill(type: KeyType, length: number, value: (index: number) => number): Keys {
  const keys = allocate(type, length);
  if (type !== 'u64' && type !== 'i64') {
    for (let i = 0; i < length; i++) keys[i] = value(i);
    return keys;
  }
  // Two words at a time is many times faster than a BigInt a key.
  const words = wordsOf(keys);
  for (let i = 0; i < length; i++) {
    const whole = value(i);
    words[2 * i] = whole;
    words[2 * i + 1] = Math.floor(whole / 2 ** 32);
  }
  return keys;
}
