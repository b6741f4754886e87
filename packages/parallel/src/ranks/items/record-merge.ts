// Merges of the records of record-items.ts. Every index and bound here counts words, not records.

export interface RecordShape {
  /** The words of a record, of its code, and of its code and position together. */
  readonly stride: number;
  readonly codeWords: number;
  readonly orderWords: number;
  /** Codes from this one up, the NaNs, tie. A code of one word has only `tieHigh`. */
  readonly tieHigh: number;
  readonly tieLow: number;
}

function ties({ tieHigh, tieLow }: RecordShape, words: Uint32Array, at: number): boolean {
  return words[at] > tieHigh || (words[at] === tieHigh && words[at + 1] >= tieLow);
}

/** Whether the record at `x[i]` goes strictly before the one at `y[j]`. */
export function recordBefore(shape: RecordShape, x: Uint32Array, i: number, y: Uint32Array, j: number): boolean {
  let word = ties(shape, x, i) && ties(shape, y, j) ? shape.codeWords : 0;
  while (word < shape.orderWords - 1 && x[i + word] === y[j + word]) word++;
  return x[i + word] < y[j + word];
}

function mergeTwo(shape: RecordShape, from: Uint32Array, start: number, middle: number, end: number, to: Uint32Array) {
  const { stride } = shape;
  let [left, right] = [start, middle];
  for (let at = start; at < end; at += stride) {
    const takeRight = left === middle || (right < end && recordBefore(shape, from, right, from, left));
    const taken = takeRight ? right : left;
    for (let word = 0; word < stride; word++) to[at + word] = from[taken + word];
    if (takeRight) right += stride;
    else left += stride;
  }
}

/** Merges neighbouring ascending runs in place, two at a time. */
export function mergeRecordRuns(
  shape: RecordShape,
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

function reverse({ stride }: RecordShape, words: Uint32Array, start: number, end: number): void {
  for (let left = start, right = end - stride; left < right; left += stride, right -= stride) {
    for (let word = 0; word < stride; word++) {
      const held = words[left + word];
      words[left + word] = words[right + word];
      words[right + word] = held;
    }
  }
}

/** Merges the rising and falling runs that are there already. A bitonic sequence has at most three. */
export function sortRecords(
  shape: RecordShape,
  words: Uint32Array,
  start: number,
  end: number,
  scratch: Uint32Array,
): void {
  const { stride } = shape;
  const fallsAt = (at: number) => recordBefore(shape, words, at, words, at - stride);
  const bounds = [start];
  for (let first = start, next = start; first < end; first = next) {
    next = first + stride;
    const falling = next < end && fallsAt(next);
    while (next < end && fallsAt(next) === falling) next += stride;
    if (falling) reverse(shape, words, first, next);
    bounds.push(next);
  }
  mergeRecordRuns(shape, words, bounds, scratch);
}
