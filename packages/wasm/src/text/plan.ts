// Chooses from a sample between the radix kernel and comparisons, which win where text is short, presorted or so
// much alike that copying it costs more than comparing it in place.
import { kernelKind } from '../engine.ts';
import {
  MAX_MISPLACED_ONE_IN,
  MAX_SHARED_UNITS,
  MIN_COLLATED_STRINGS,
  MIN_RADIX_STRINGS,
  MIN_WINDOW,
  STRINGS_PER_CHARACTER,
  WINDOW_PER_SHARED_UNIT,
} from '../tuning.ts';
import { looksPresorted, samplePositions } from './sample.ts';
import { MAX_BYTES_PER_UNIT, rankCharacters } from './sort-keys.ts';

/** The order of UTF-16 code units, as a comparator. */
export function compareUnits(a: string, b: string): number {
  return a === b ? 0 : a < b ? -1 : 1;
}

/** How many units of each string the kernel should sort by, or 0 if comparisons should do all the work. */
export function planWindow(texts: readonly string[], collator: Intl.Collator | undefined): number {
  const { length } = texts;
  if (length < (collator ? MIN_COLLATED_STRINGS : MIN_RADIX_STRINGS) || kernelKind() !== 'simd') return 0;
  const compare = collator?.compare ?? compareUnits;
  if ([1, -1].some((sign) => looksPresorted(length, (a, b) => sign * compare(texts[a], texts[b]) > 0))) return 0;

  const sample = samplePositions(length).map((position) => texts[position]);
  const sorted = [...sample].sort();
  const shared = sorted.slice(1).map((text, i) => sharedUnits(sorted[i], text));
  const usual = shared.sort((a, b) => b - a)[shared.length >> 3];
  const repeats = sorted.filter((text, i) => text === sorted[i + 1]).length;
  if (usual > MAX_SHARED_UNITS[2 * repeats > sample.length ? 'repeated' : collator ? 'collated' : 'plain']) return 0;
  const window = MIN_WINDOW + WINDOW_PER_SHARED_UNIT * usual;
  return collator && !ranksHelp(sample, length, window, collator) ? 0 : window;
}

function sharedUnits(a: string, b: string): number {
  const limit = Math.min(a.length, b.length, MAX_SHARED_UNITS.plain + 1);
  let shared = 0;
  while (shared < limit && a.charCodeAt(shared) === b.charCodeAt(shared)) shared++;
  return shared;
}

/** Whether the ranks of characters put a sample of `length` strings nearly in the collator's order. */
function ranksHelp(sample: string[], length: number, window: number, collator: Intl.Collator): boolean {
  const starts = sample.map((text) => text.slice(0, window));
  const alphabet = [...new Set(starts.join('').split(''))];
  if (alphabet.length * STRINGS_PER_CHARACTER > length) return false;
  const writeKey = rankCharacters(alphabet, collator);
  const bytes = new Uint8Array(MAX_BYTES_PER_UNIT * window);
  const keyed = starts.map((start, i) => ({
    text: sample[i],
    key: String.fromCharCode(...bytes.subarray(0, writeKey(start, 0, start.length, bytes, 0))),
  }));
  keyed.sort((a, b) => compareUnits(a.key, b.key));
  const misplaced = keyed.filter(({ text }, i) => i > 0 && collator.compare(keyed[i - 1].text, text) > 0);
  return misplaced.length * MAX_MISPLACED_ONE_IN <= sample.length;
}
