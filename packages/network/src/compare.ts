import { show, wrongType } from './checks.ts';

/**
 * An order, as for `Array.prototype.sort`: negative if `a` comes first, positive if `b` does, and 0 or NaN for a tie.
 *
 * Where it is optional, the default orders numbers and bigints (−0 before +0, NaN last), or strings by code unit, or
 * Dates. Other items need a comparator.
 */
export type Compare<T> = (a: T, b: T) => number;

const isNumeric = (value: unknown) => typeof value === 'number' || typeof value === 'bigint';

function compareNumeric(a: number | bigint, b: number | bigint): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return Number(Number.isNaN(a)) - Number(Number.isNaN(b)) || Number(Object.is(b, -0)) - Number(Object.is(a, -0));
}

function compareNaturally(a: unknown, b: unknown): number {
  if (isNumeric(a) && isNumeric(b)) return compareNumeric(a, b);
  if (typeof a === 'string' && typeof b === 'string') return a < b ? -1 : Number(a > b);
  if (a instanceof Date && b instanceof Date) return compareNumeric(a.getTime(), b.getTime());
  throw new TypeError(`${show(a)} and ${show(b)} have no natural order; pass a compare function.`);
}

/** Returns what a comparator answered. A boolean or a promise would missort in silence, so it is a TypeError. */
export function checkedAnswer(answer: unknown): number {
  if (typeof answer === 'number') return answer;
  throw wrongType('The result of compare', 'a number that is negative, zero or positive', answer);
}

/** The caller's comparator with its answers checked, or the default order if there is none. */
export function checkedCompare<T>(compare: Compare<T> | undefined): Compare<T> {
  if (compare === undefined) return compareNaturally;
  if (typeof compare !== 'function') throw wrongType('compare', 'a function such as (a, b) => a - b', compare);
  return (a, b) => checkedAnswer(compare(a, b));
}
