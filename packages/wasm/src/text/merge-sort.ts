// A stable natural merge sort of indices, for orders that only comparisons can tell. Unlike the built-in sort it can
// pause, and it asks one question of a pair, which for strings saves a second pass over their shared prefix.
import { firstWhere } from '../arrays/search.ts';
import type { Pause, Steps } from '../arrays/slices.ts';
import { GALLOP_STREAK, MAX_INSERTION_RUN, MAX_LOOPED_COPY, SLICE_LENGTH } from '../tuning.ts';

/** Whether the item with index `a` must come before the item with index `b`. Of two that tie, neither does. */
export type Precedes = (a: number, b: number) => boolean;

/** Sorts `order` in place. */
export function* mergeSort(order: Uint32Array, precedes: Precedes, pause: Pause): Steps<void> {
  // With a power of two of runs, every merge is of two equal halves.
  let shortest = order.length;
  while (shortest > MAX_INSERTION_RUN) shortest = Math.ceil(shortest / 2);
  const bounds = [0];
  for (let start = 0, paused = 0; start < order.length; bounds.push(start)) {
    const limit = Math.min(order.length, start + SLICE_LENGTH);
    start = sortRun(order, start, Math.min(limit, start + shortest), limit, precedes);
    if (pause && start - paused >= SLICE_LENGTH) {
      paused = start;
      yield pause();
    }
  }
  yield* mergeOrderedRuns(order, bounds, precedes, pause);
}

/** Sorts the items from `start` to at least `least`, and on to `limit` while they are in order. Returns the end. */
function sortRun(order: Uint32Array, start: number, least: number, limit: number, precedes: Precedes): number {
  let end = start + 1;
  if (end === limit) return end;
  const falls = precedes(order[end], order[start]);
  do end++;
  while (end < limit && precedes(order[end], order[end - 1]) === falls);
  if (falls) reverse(order, start, end - 1);
  for (; end < least; end++) {
    const item = order[end];
    let low = start;
    for (let high = end; low < high; ) {
      const middle = (low + high) >>> 1;
      if (precedes(item, order[middle])) high = middle;
      else low = middle + 1;
    }
    for (let at = end; at > low; at--) order[at] = order[at - 1];
    order[low] = item;
  }
  return end;
}

function reverse(order: Uint32Array, first: number, last: number): void {
  for (; first < last; first++, last--) {
    const item = order[first];
    order[first] = order[last];
    order[last] = item;
  }
}

/** Merges the sorted runs of `order` in place. Run `i` is `bounds[i]` up to `bounds[i + 1]`. */
export function* mergeOrderedRuns(order: Uint32Array, bounds: number[], precedes: Precedes, pause: Pause): Steps<void> {
  const runs = bounds.length - 1;
  if (runs < 2) return;
  const merge = new Merge(order, precedes);
  for (let width = 1; width < runs; width *= 2) {
    for (let run = 0; run + width < runs; run += 2 * width) {
      merge.start(bounds[run], bounds[run + width], bounds[Math.min(runs, run + 2 * width)]);
      while (merge.advance()) if (pause) yield pause();
    }
  }
}

/** Merges two neighbouring runs at a time, in slices. */
class Merge {
  readonly #order: Uint32Array;
  readonly #precedes: Precedes;
  /** The left run, at the positions that it has in the order. */
  readonly #copy: Uint32Array;
  #left = 0;
  #middle = 0;
  #right = 0;
  #end = 0;
  #budget = SLICE_LENGTH;

  constructor(order: Uint32Array, precedes: Precedes) {
    this.#order = order;
    this.#precedes = precedes;
    this.#copy = new Uint32Array(order.length);
  }

  start(left: number, middle: number, end: number): void {
    const order = this.#order;
    this.#left = this.#precedes(order[middle], order[middle - 1]) ? left : middle;
    this.#middle = this.#right = middle;
    this.#end = end;
    move(order, this.#left, middle, this.#copy, this.#left);
  }

  /** Returns true if it stopped at the end of a slice, and must be called again. */
  advance(): boolean {
    const [order, copy, precedes, middle, end] = [this.#order, this.#copy, this.#precedes, this.#middle, this.#end];
    let [left, right, budget] = [this.#left, this.#right, this.#budget];
    let to = left + right - middle;
    for (let leftWins = 0, rightWins = 0; left < middle && right < end; budget--) {
      if (budget === 0) {
        [this.#left, this.#right, this.#budget] = [left, right, SLICE_LENGTH];
        return true;
      }
      if (leftWins === GALLOP_STREAK) {
        const stop = gallop(copy, left, middle, order[right], precedes, true);
        to = move(copy, left, stop, order, to);
        left = stop;
        leftWins = 0;
      } else if (rightWins === GALLOP_STREAK) {
        const stop = gallop(order, right, end, copy[left], precedes, false);
        to = move(order, right, stop, order, to);
        right = stop;
        rightWins = 0;
      } else if (precedes(order[right], copy[left])) {
        order[to++] = order[right++];
        rightWins++;
        leftWins = 0;
      } else {
        order[to++] = copy[left++];
        leftWins++;
        rightWins = 0;
      }
    }
    move(copy, left, middle, order, to);
    this.#budget = budget;
    return false;
  }
}

/** Copies items towards the start or to another array, and returns where they end. */
function move(from: Uint32Array, start: number, end: number, to: Uint32Array, at: number): number {
  if (end - start > MAX_LOOPED_COPY) to.set(from.subarray(start, end), at);
  else for (let i = start; i < end; i++) to[at + i - start] = from[i];
  return at + end - start;
}

/** The first position of a sorted run whose item must follow `item`, by exponential search from `start`. */
function gallop(run: Uint32Array, start: number, end: number, item: number, precedes: Precedes, winsTies: boolean) {
  const follows = (at: number) => (winsTies ? precedes(item, run[at]) : !precedes(run[at], item));
  let step = 1;
  for (; start + step <= end && !follows(start + step - 1); step *= 2) start += step;
  return firstWhere(start, Math.min(end, start + step - 1), follows);
}
