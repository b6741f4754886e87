import type { KeyArray, OrderOptions } from '@bitonic/keys';
import { checkKeyArray, describe, nameShortage } from '@bitonic/keys/internal';
import { checkDestination, checkSameType, readDescending, readOffsets } from './arguments.ts';
import { kernels } from './engine.ts';
import { checkLength } from './limits.ts';
import { createLike, range } from './views.ts';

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

function mergeRuns(parts: KeyArray[], offsets: Uint32Array, descending: boolean, into: KeyArray): number {
  try {
    return kernels().mergeRuns(parts, offsets, descending, into);
  } catch (error) {
    throw nameShortage(error);
  }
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
  const fault = mergeRuns([a, b], Uint32Array.of(0, a.length, length), descending, into);
  if (fault < 0) return into;
  throw fault < a.length ? unsorted('a', a, fault, descending) : unsorted('b', b, fault - a.length, descending);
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
