import type { Compare } from '@bitonic/network';

/**
 * Whether the item with index `a` belongs after the item with index `b`. There are no ties, because a tie would not
 * tell a split's binary search which way to go.
 */
export type Follows = (a: number, b: number) => boolean;

/** Turns a comparator's answer into a strict one: on a tie, the item with the larger tag follows. */
export function breakTie(answer: number, tagA: number, tagB: number): boolean {
  return answer > 0 || (!(answer < 0) && tagA > tagB);
}

/** The order of a stable sort: ties go by index. */
export function stableOrder<T>(items: readonly T[], compare: Compare<T>): Follows {
  return (a, b) => breakTie(compare(items[a], items[b]), a, b);
}
