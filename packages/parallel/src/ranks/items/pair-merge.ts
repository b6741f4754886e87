// Merges of the pairs of pair-items.ts. Every index and bound here counts words, not pairs.

export interface PairShape {
  /** The words of a whole pair. */
  readonly stride: number;
  /** The words of its code. */
  readonly codeWords: number;
  /** The words that are compared: its code and its position. */
  readonly orderWords: number;
  /** Codes from this one up, the NaNs, tie. A code of one word has only `tieHigh`. */
  readonly tieHigh: number;
  readonly tieLow: number;
}

function ties({ tieHigh, tieLow }: PairShape, words: Uint32Array, at: number): boolean {
  return words[at] > tieHigh || (words[at] === tieHigh && words[at + 1] >= tieLow);
}

/** Whether the pair at `x[i]` goes strictly before the one at `y[j]`. */
export function pairBefore(shape: PairShape, x: Uint32Array, i: number, y: Uint32Array, j: number): boolean {
  let word = ties(shape, x, i) && ties(shape, y, j) ? shape.codeWords : 0;
  while (word < shape.orderWords - 1 && x[i + word] === y[j + word]) word++;
  return x[i + word] < y[j + word];
}

function mergeTwo(shape: PairShape, from: Uint32Array, start: number, middle: number, end: number, to: Uint32Array) {
  const { stride } = shape;
  let [left, right] = [start, middle];
  for (let at = start; at < end; at += stride) {
    const takeRight = left === middle || (right < end && pairBefore(shape, from, right, from, left));
    const taken = takeRight ? right : left;
    for (let word = 0; word < stride; word++) to[at + word] = from[taken + word];
    if (takeRight) right += stride;
    else left += stride;
  }
}

/** Merges neighbouring ascending runs in place, two at a time. */
export function mergePairRuns(
  shape: PairShape,
  words: Uint32Array,
  runBounds: readonly number[],
  scratch: Uint32Array,
): void {
  let [from, to, bounds] = [words, scratch, runBounds];
  while (bounds.length > 2) {
    const merged = [bounds[0]];
    for (let run = 0; run < bounds.length - 1; run += 2) {
      const end = bounds[run + 2] ?? bounds[run + 1];
      mergeTwo(shape, from, bounds[run], bounds[run + 1], end, to);
      merged.push(end);
    }
    [from, to, bounds] = [to, from, merged];
  }
  if (from !== words) words.set(from.subarray(bounds[0], bounds[1]), bounds[0]);
}

function reverse({ stride }: PairShape, words: Uint32Array, start: number, end: number): void {
  for (let left = start, right = end - stride; left < right; left += stride, right -= stride) {
    for (let word = 0; word < stride; word++) {
      const held = words[left + word];
      words[left + word] = words[right + word];
      words[right + word] = held;
    }
  }
}

/** Sorts pairs by merging their rising and falling runs. A bitonic sequence has at most three. */
export function sortPairs(
  shape: PairShape,
  words: Uint32Array,
  start: number,
  end: number,
  scratch: Uint32Array,
): void {
  const { stride } = shape;
  const fallsAt = (at: number) => pairBefore(shape, words, at, words, at - stride);
  const bounds = [start];
  for (let first = start, next = start; first < end; first = next) {
    next = first + stride;
    const falling = next < end && fallsAt(next);
    while (next < end && fallsAt(next) === falling) next += stride;
    if (falling) reverse(shape, words, first, next);
    bounds.push(next);
  }
  mergePairRuns(shape, words, bounds, scratch);
}
