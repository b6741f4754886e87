import { compareKeys, type KeyArray, type OrderOptions } from '@bitonic/keys';
import { checkKeyArray, describe } from '@bitonic/keys/internal';
import { firstWhere } from '../arrays/search.ts';
import { createLike, range } from '../arrays/views.ts';
import { withKernels } from '../engine.ts';
import { BATCH_LENGTH } from '../tuning.ts';
import { checkDestination, checkSameType, readDescending, readOffsets } from './arguments.ts';
import { checkLength } from './limits.ts';
import { sortKeys } from './sort.ts';

/** How {@link mergeKeys} merges. */
export interface MergeOptions<Keys extends KeyArray> extends OrderOptions {
  /** Receives the result in place of a new array. It is as long as both inputs together, and may overlap them. */
  readonly into?: Keys | undefined;
}

const MERGE_OPTIONS = ['descending', 'into'];

/** The error for a key that belongs before the one to its left. */
export function unsorted(name: string, keys: KeyArray, at: number, descending: boolean): RangeError {
  return new RangeError(
    `${name} is not sorted in ${descending ? 'descending' : 'ascending'} order: ${name}[${at}] = ` +
      `${describe(keys[at])} follows ${describe(keys[at - 1])}. Sort it first.`,
  );
}

/**
 * Merges sorted `parts`, which `offsets` lays end to end, into `into`. It may overlap them.
 * @returns −1, or the position of a key that is out of order.
 */
export function mergeRuns(parts: KeyArray[], offsets: Uint32Array, descending: boolean, into: KeyArray): number {
  return withKernels((kernels) => kernels.mergeRuns(parts, offsets, descending, into));
}

/** How many of the first `count` merged keys come from `a`. It stays within `least` and `most` on any input. */
function shareOfA(a: KeyArray, b: KeyArray, count: number, least: number, most: number, descending: boolean): number {
  const follows = (i: number) => compareKeys(a[i], b[count - i - 1], descending) > 0;
  return firstWhere(Math.max(least, count - b.length), Math.min(most, a.length), follows);
}

/** A range of a run. This checks its seam with the range before; the kernels check the rest. */
function partOf(name: string, run: KeyArray, start: number, end: number, descending: boolean): KeyArray {
  if (start > 0 && start < end && compareKeys(run[start - 1], run[start], descending) > 0) {
    throw unsorted(name, run, start, descending);
  }
  return range(run, start, end);
}

/**
 * Merges two sorted arrays of one type. The result has the same bits as a sort of both together.
 * @throws RangeError if either is not sorted in the given direction.
 */
export function mergeKeys<Keys extends KeyArray>(a: Keys, b: Keys, options?: MergeOptions<Keys>): Keys {
  const descending = readDescending(options, MERGE_OPTIONS);
  const given = options?.into;
  checkKeyArray('a', a);
  checkSameType('b', b, 'a', a);
  const length = a.length + b.length;
  checkLength(a, length, false);
  if (given !== undefined) checkDestination(given, 'a', a, length);
  const into = given ?? createLike(a, length);
  // Nobody sees a new array if the merge fails halfway, so that can be filled a batch at a time.
  const batchLength = given === undefined ? BATCH_LENGTH : length;
  for (let fromA = 0, done = 0; done < length; done += batchLength) {
    const end = Math.min(length, done + batchLength);
    const endA = shareOfA(a, b, end, fromA, fromA + end - done, descending);
    const parts = [partOf('a', a, fromA, endA, descending), partOf('b', b, done - fromA, end - endA, descending)];
    const fault = mergeRuns(parts, Uint32Array.of(0, endA - fromA, end - done), descending, range(into, done, end));
    if (fault >= endA - fromA) throw unsorted('b', b, done + fault - endA, descending);
    if (fault >= 0) throw unsorted('a', a, fromA + fault, descending);
    fromA = endA;
  }
  if (length > batchLength) {
    // NaNs tie in the search for a batch's end, but have an order of their own.
    const nans = firstWhere(0, length, (i) => Number.isNaN(into[i]));
    sortKeys(range(into, nans, length), { descending });
  }
  return into;
}

/**
 * Merges neighbouring sorted runs into one, in place, and returns `keys`.
 * @param offsets Run `i` is `offsets[i]` up to `offsets[i + 1]`. Keys outside the runs stay as they are.
 * @throws RangeError if a run is not sorted in the given direction.
 */
export function mergeKeyRuns<Keys extends KeyArray>(keys: Keys, offsets: Uint32Array, options?: OrderOptions): Keys {
  const descending = readDescending(options);
  checkKeyArray('keys', keys);
  const { start, end, offsets: bounds } = readOffsets(offsets, keys.length);
  checkLength(keys, end - start, false);
  if (end === start) return keys;
  const covered = range(keys, start, end);
  const fault = mergeRuns([covered], bounds, descending, covered);
  if (fault >= 0) throw unsorted('keys', keys, start + fault, descending);
  return keys;
}
