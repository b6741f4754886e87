// Sort keys: byte strings whose plain order is the order of the text, exactly for code units and roughly for a collator.
import { inSlices, type Pause, type Steps } from '../arrays/slices.ts';

/** Writes the key of the units from `from` up to `to` of `text` at `at`, and returns where it ends. */
export type WriteKey = (text: string, from: number, to: number, bytes: Uint8Array, at: number) => number;

/** No key takes more for one code unit. */
export const MAX_BYTES_PER_UNIT = 4;

const UNITS = 2 ** 16;
const [ZERO, NINE] = [48, 57];

/** UTF-8, but of each code unit alone. That keeps lone surrogates, and the order of UTF-16. */
export const writeCodeUnits: WriteKey = (text, from, to, bytes, at) => {
  for (; from < to; from++) {
    const unit = text.charCodeAt(from);
    if (unit < 0x80) bytes[at++] = unit;
    else {
      if (unit < 0x800) bytes[at++] = 0xc0 | (unit >> 6);
      else {
        bytes[at++] = 0xe0 | (unit >> 12);
        bytes[at++] = 0x80 | ((unit >> 6) & 63);
      }
      bytes[at++] = 0x80 | (unit & 63);
    }
  }
  return at;
};

/** The distinct code units among the first `window` of each string, each as a string. */
export function* findAlphabet(texts: readonly string[], window: number, pause: Pause): Steps<string[]> {
  const seen = new Uint8Array(UNITS);
  const alphabet: string[] = [];
  yield* inSlices(texts.length, pause, (start, end) => {
    const joined = cut(texts, start, end, window).join('');
    for (let i = 0; i < joined.length; i++) {
      const unit = joined.charCodeAt(i);
      if (seen[unit] === 0) alphabet.push(joined[i]);
      seen[unit] = 1;
    }
  });
  return alphabet;
}

/** The first `window` units of each string from `start` up to `end`. */
export function cut(texts: readonly string[], start: number, end: number, window: number): string[] {
  const part = texts.slice(start, end);
  for (let i = 0; i < part.length; i++) if (part[i].length > window) part[i] = part[i].slice(0, window);
  return part;
}

/**
 * Keys made of each character's rank as a base letter, which is what a collator compares first. They know nothing of
 * accents, case, contractions such as the Czech "ch" or expansions such as "ß", so their order needs mending.
 */
export function rankCharacters(alphabet: string[], collator: Intl.Collator): WriteKey {
  const options = collator.resolvedOptions();
  const { compare } = new Intl.Collator(options.locale, { ...options, sensitivity: 'base' } as Intl.CollatorOptions);
  // Rank 0 is for the characters that the collator ignores.
  const ranks = new Uint16Array(UNITS);
  let rank = 0;
  let previous = '';
  for (const character of alphabet.sort(compare)) {
    if (compare(previous, character) !== 0) rank++;
    ranks[character.charCodeAt(0)] = rank;
    previous = character;
  }
  const twoBytes = rank > 255;
  const { numeric } = options;
  // With `numeric`, every number sorts at one place among the letters, so any digit's rank will do.
  const digit = alphabet.find((character) => isDigit(character.charCodeAt(0)));
  const numberRank = digit ? ranks[digit.charCodeAt(0)] : 0;

  return (text, from, to, bytes, at) => {
    while (from < to) {
      const unit = text.charCodeAt(from);
      const startsNumber = numeric && isDigit(unit);
      const rank = startsNumber ? numberRank : ranks[unit];
      if (twoBytes && rank > 0) bytes[at++] = rank >> 8;
      if (rank > 0) bytes[at++] = rank;
      if (startsNumber) {
        // A number is the count of its digits, less leading zeros, and then those digits.
        while (from < to && text.charCodeAt(from) === ZERO) from++;
        const countAt = at++;
        while (from < to && isDigit(text.charCodeAt(from))) bytes[at++] = text.charCodeAt(from++);
        bytes[countAt] = Math.min(255, at - countAt);
      } else from++;
    }
    return at;
  };
}

function isDigit(unit: number): boolean {
  return unit >= ZERO && unit <= NINE;
}
