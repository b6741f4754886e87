// The stable order of strings, by UTF-16 code unit or by a collator. The radix kernel sorts what it can, and
// comparisons finish the rest, so the result is always that of a merge sort with the real comparison.
import { inSlices, type Pause, pick, type Steps } from '../arrays/slices.ts';
import { identity } from '../arrays/views.ts';
import { MAX_MENDING_MOVES, SLICE_LENGTH } from '../tuning.ts';
import { mergeOrderedRuns, mergeSort, type Precedes } from './merge-sort.ts';
import { compareUnits, planWindow } from './plan.ts';
import { radixSort } from './radix.ts';
import { findAlphabet, rankCharacters, writeCodeUnits } from './sort-keys.ts';

/** How strings are ordered. */
export interface TextRule {
  readonly descending: boolean;
  readonly collator: Intl.Collator | undefined;
}

interface Sorted {
  readonly order: Uint32Array<ArrayBuffer>;
  /** Whether the string at a position, from 1 on, ties with the one before. */
  tiesAt(position: number): boolean;
}

/** The strings in order, in `texts` itself or in a new array. `texts` is used up. */
export function* sortTexts(texts: string[], { descending, collator }: TextRule, pause: Pause): Steps<string[]> {
  if (descending) texts.reverse();
  const window = planWindow(texts, collator);
  const sorted =
    window > 0 || pause
      ? yield* pick(texts, (yield* ascending(texts, window, collator, pause)).order, pause)
      : texts.sort(collator && comparatorOf(collator));
  return descending ? sorted.reverse() : sorted;
}

/** The indices that would sort the strings. `texts` is used up. */
export function* argsortTexts(texts: string[], rule: TextRule, pause: Pause): Steps<Uint32Array<ArrayBuffer>> {
  // The stable descending order is the stable ascending order of the reversed input, reversed.
  if (rule.descending) texts.reverse();
  const { order } = yield* ascending(texts, planWindow(texts, rule.collator), rule.collator, pause);
  if (!rule.descending) return order;
  for (let i = 0; i < order.length; i++) order[i] = order.length - 1 - order[i];
  return order.reverse();
}

/** For each string, how many distinct strings come before it. Strings that tie share a rank. */
export function* rankTexts(texts: string[], { descending, collator }: TextRule, pause: Pause): Steps<Int32Array> {
  const { order, tiesAt } = yield* ascending(texts, planWindow(texts, collator), collator, pause);
  const ranks = new Int32Array(texts.length);
  let rank = 0;
  yield* inSlices(texts.length, pause, (start, end) => {
    for (let i = Math.max(1, start); i < end; i++) {
      if (!tiesAt(i)) rank++;
      ranks[order[i]] = rank;
    }
  });
  if (descending) for (let i = 0; i < ranks.length; i++) ranks[i] = rank - ranks[i];
  return ranks;
}

/** The collator's comparison, which is not asked about two strings that are the same. */
function comparatorOf({ compare }: Intl.Collator): (a: string, b: string) => number {
  return (a, b) => (a === b ? 0 : compare(a, b));
}

function* ascending(texts: string[], window: number, collator: Intl.Collator | undefined, pause: Pause): Steps<Sorted> {
  if (window > 0) {
    const sorted = yield* collator ? byCollator(texts, window, collator, pause) : byUnits(texts, window, pause);
    if (sorted) return sorted;
  }
  const order = identity(texts.length);
  const compare = collator && comparatorOf(collator);
  yield* mergeSort(order, compare ? (a, b) => compare(texts[a], texts[b]) < 0 : (a, b) => texts[a] < texts[b], pause);
  return { order, tiesAt: (i) => (compare ?? compareUnits)(texts[order[i - 1]], texts[order[i]]) === 0 };
}

function* byUnits(texts: string[], window: number, pause: Pause): Steps<Sorted | undefined> {
  const sorted = yield* radixSort(texts, window, writeCodeUnits, pause);
  if (!sorted) return undefined;
  const { order, ties, truncated } = sorted;
  // Strings that tie within the window may still differ past it.
  const precedes: Precedes = (a, b) => texts[a] < texts[b];
  for (let tie = truncated ? ties.indexOf(1) : -1, end = 0; tie >= 0; tie = ties.indexOf(1, end)) {
    for (end = tie; end < ties.length && ties[end] === 1; ) end++;
    if (texts[order[tie]].length < window) continue;
    yield* mergeSort(order.subarray(tie - 1, end), precedes, pause);
    for (let i = tie; i < end; i++) ties[i] = Number(texts[order[i - 1]] === texts[order[i]]);
    if (pause) yield pause();
  }
  return { order, tiesAt: (i) => ties[i] === 1 };
}

function* byCollator(
  texts: string[],
  window: number,
  collator: Intl.Collator,
  pause: Pause,
): Steps<Sorted | undefined> {
  const writeKey = rankCharacters(yield* findAlphabet(texts, window, pause), collator);
  const sorted = yield* radixSort(texts, window, writeKey, pause);
  if (!sorted) return undefined;
  const { order } = sorted;
  const compare = comparatorOf(collator);
  // For each string, twice the index of the last one that it did not precede, plus 1 if they tied. That is mostly its
  // neighbour in the result, and saves asking the collator again.
  const latest = new Uint32Array(texts.length).fill(-1);
  function precedes(a: number, b: number): boolean {
    const sign = compare(texts[a], texts[b]);
    if (sign >= 0) latest[a] = 2 * b + (sign === 0 ? 1 : 0);
    // The kernel may have reordered strings that the collator calls equal, so their indices must decide.
    return (sign || a - b) < 0;
  }
  function tiesAt(position: number): boolean {
    const [a, b] = [order[position], order[position - 1]];
    return latest[a] >>> 1 === b ? (latest[a] & 1) === 1 : compare(texts[a], texts[b]) === 0;
  }
  const bounds = [0];
  for (let start = 0; start < order.length; bounds.push(start)) {
    start = mendRun(order, start, Math.min(order.length, start + SLICE_LENGTH), precedes);
    if (pause) yield pause(start / order.length);
  }
  yield* mergeOrderedRuns(order, bounds, precedes, pause);
  return { order, tiesAt };
}

/** Insertion sort from `start` on, for as long as items are near their places. Returns the end of the sorted run. */
function mendRun(order: Uint32Array, start: number, limit: number, precedes: Precedes): number {
  for (let next = start + 1, moves = MAX_MENDING_MOVES; next < limit; next++) {
    const item = order[next];
    let place = next;
    for (; place > start && precedes(item, order[place - 1]); place--) if (--moves < 0) return next;
    if (place === next) moves = Math.min(MAX_MENDING_MOVES, moves + 1);
    for (let at = next; at > place; at--) order[at] = order[at - 1];
    order[place] = item;
  }
  return limit;
}
