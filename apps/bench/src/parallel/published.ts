// From chapter 5 of M. F. Ionescu, Optimizing Parallel Bitonic Sort: microseconds a key on a Meiko CS-2.

/** By the keys on each processor. Totals are from Table 5.1 (32 processors); the rest from 5.3 and 5.4 (16). */
export const PUBLISHED = [
  { length: 2 ** 17, blocked: 1.07, cyclic: 0.68, smart: 0.52, short: 13.23, long: 0.98, parts: [0.35, 0.15, 0.15] },
  { length: 2 ** 18, blocked: 1.19, cyclic: 0.75, smart: 0.51, short: 13.25, long: 1.09, parts: [0.37, 0.15, 0.15] },
  { length: 2 ** 19, blocked: 1.26, cyclic: 0.89, smart: 0.53, short: 13.26, long: 1.12, parts: [0.38, 0.16, 0.14] },
  { length: 2 ** 20, blocked: 1.25, cyclic: 0.86, smart: 0.59, short: 13.74, long: 1.21, parts: [0.38, 0.16, 0.13] },
];

/** Packing and unpacking as a percentage of communicating, from the times of packing, transfer and unpacking. */
export function packingPercent([pack, transfer, unpack]: readonly number[]): number {
  return (100 * (pack + unpack)) / (pack + transfer + unpack);
}

/** The thesis's three sorts and its fastest rival. */
export const RIVALS = ['smart', 'blocked', 'cyclic-blocked', 'sample'] as const;

export type ByRival<Value> = Record<(typeof RIVALS)[number], Value>;

export function byRival<Value>(value: (strategy: (typeof RIVALS)[number]) => Value): ByRival<Value> {
  return Object.fromEntries(RIVALS.map((strategy) => [strategy, value(strategy)])) as ByRival<Value>;
}

export const RATIO_COLUMNS = [
  'Blocked-Merge over Smart (×)',
  'Published (×)',
  'Cyclic-Blocked over Smart (×)',
  'Published (×)',
  'Sample over Smart (×)',
];

/** The cells under {@link RATIO_COLUMNS}. */
export function ratiosOf(ours: ByRival<number>, theirs: (typeof PUBLISHED)[number]): number[] {
  return [
    ours.blocked / ours.smart,
    theirs.blocked / theirs.smart,
    ours['cyclic-blocked'] / ours.smart,
    theirs.cyclic / theirs.smart,
    ours.sample / ours.smart,
  ];
}
