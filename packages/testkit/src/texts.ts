// Kinds of text that string sorts find easy or hard.
import { createRandom, type Random } from './random.ts';

type MakeTexts = (count: number, random: Random) => string[];

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
const HEX = [...'0123456789abcdef'];
/** The edges of every length of encoding, both halves of a surrogate pair, and a whole pair. */
const HARD_UNITS = [
  '\0',
  '\x01',
  'a',
  '\x7f',
  '\x80',
  '\u07ff',
  '\u0800',
  '\ud83d',
  '\ude00',
  '😀',
  '\ufeff',
  '\uffff',
];
/** What collators treat specially: case, accents, contractions, expansions, digits and punctuation. */
const SYLLABLES = [
  ...'aAåäæbcdeéEhiIıoöøsßtuüvwz0129 -_.’',
  'ch',
  'ss',
  'aa',
  'll',
  'e\u0301',
  '\u00ad',
  'か',
  'カ',
  '漢',
];

function word(units: readonly string[], length: number, random: Random): string {
  return Array.from({ length }, () => random.pick(units)).join('');
}

function each(make: (random: Random, index: number) => string): MakeTexts {
  return (count, random) => Array.from({ length: count }, (_, index) => make(random, index));
}

/** Picks from a few strings. */
function fewOf(make: MakeTexts, distinct: number): MakeTexts {
  return (count, random) => {
    const values = make(distinct, random);
    return each(() => random.pick(values))(count, random);
  };
}

/** Joined, so that the string is flat, as one that is read from a file is. */
const flat = (...parts: unknown[]) => parts.join('');

const words = each((random) => word(LETTERS, 1 + random.below(12), random));
const sorted: MakeTexts = (count, random) => words(count, random).sort();
const longPrefix = each((random) => flat('x'.repeat(1000), word(LETTERS, random.below(6), random)));
const urls = each((random) => {
  const host = random.pick([
    'www.example.com/catalogue',
    'static.example.org/assets/images',
    'example.net/api/v2/users',
  ]);
  return flat('https://', host, '/', random.below(40), '/', word(LETTERS, 8, random), '?page=', random.below(100));
});

const MAKERS: Record<string, MakeTexts> = {
  words,
  'ISO times': each((random) => new Date(1.7e12 + random.below(3e10)).toISOString()),
  UUIDs: each((random) => [8, 4, 4, 4, 12].map((length) => word(HEX, length, random)).join('-')),
  URLs: urls,
  'numbered files': each((random) => flat(random.pick(['scan', 'Scan ', 'img_0']), random.below(5000), '.png')),
  'hard code units': each((random) => word(HARD_UNITS, random.below(10), random)),
  'hard to collate': each((random) => word(SYLLABLES, random.below(9), random)),
  Chinese: each((random) => String.fromCharCode(...[0, 1, 2, 3].map(() => 0x4e00 + random.below(4000)))),
  'only NULs': each((random) => '\0'.repeat(random.below(20))),
  'few words': fewOf(words, 5),
  'few URLs': fewOf(urls, 5),
  'few long strings': fewOf(longPrefix, 5),
  'equal long strings': (count) => new Array<string>(count).fill(flat('x'.repeat(999), 'y')),
  'copies of a long string': each(() => flat('x'.repeat(999), 'y')),
  'long prefix': longPrefix,
  'long tails': each((random) => flat(word(LETTERS, 6, random), 'x'.repeat(1000))),
  'a few long prefixes': each((random) => flat(random.below(20) ? '' : 'x'.repeat(300), word(LETTERS, 2, random))),
  'prefixes of each other': each((random) => flat('a'.repeat(random.below(300)), random.pick(['', 'b']))),
  sorted,
  reversed: (count, random) => sorted(count, random).reverse(),
  'two sorted runs': (count, random) => sorted(count >> 1, random).concat(sorted(count - (count >> 1), random)),
  'sorted, and a few more': (count, random) =>
    sorted(count, random)
      .slice(10)
      .concat(words(Math.min(10, count), random)),
};

/** The name of every kind of text. */
export const TEXT_PATTERNS: readonly string[] = Object.keys(MAKERS);

/** Seeded strings of one kind. */
export function makeTexts(pattern: string, count: number, random: Random = createRandom()): string[] {
  return MAKERS[pattern](count, random);
}
