// The kinds of cell, and their order.
import { compareKeys } from '@bitonic/keys';

/** How one column is ordered. */
export interface Rule {
  readonly descending: boolean;
  readonly nullsFirst: boolean;
  readonly collator: Intl.Collator | undefined;
  /** The collator's `compare`, which is slow to get each time. */
  readonly collate: ((a: string, b: string) => number) | undefined;
  /** Whether −0 comes before +0, as among keys, or ties with it, as among cells. */
  readonly signedZeros: boolean;
}

// The kinds, in ascending order. Bigints are numbers, and an invalid Date is a NaN.
export const NUMBER = 0;
export const DATE = 1;
export const TEXT = 2;
export const BOOLEAN = 3;
export const NAN = 4;
export const NULL = 5;
/** The kind of a value that is no cell. */
export const UNSORTABLE = 6;

/** Where a kind stands among the kinds. NaN and null do not turn with the direction. */
export function placeOfKind(kind: number, { descending, nullsFirst }: Rule): number {
  if (kind === NULL && nullsFirst) return -1;
  return descending && kind <= BOOLEAN ? BOOLEAN - kind : kind;
}

/** Whether a value is a Date, of whatever realm. */
export function isDate(value: unknown): value is Date {
  return value instanceof Date || Object.prototype.toString.call(value) === '[object Date]';
}

export function kindOf(cell: unknown): number {
  if (typeof cell === 'string') return TEXT;
  if (typeof cell === 'number') return Number.isNaN(cell) ? NAN : NUMBER;
  if (cell === null || cell === undefined) return NULL;
  if (typeof cell === 'boolean') return BOOLEAN;
  if (typeof cell === 'bigint') return NUMBER;
  const value: unknown = typeof cell === 'object' && typeof cell.valueOf === 'function' && cell.valueOf();
  if (typeof value !== 'number') return UNSORTABLE;
  return Number.isNaN(value) ? NAN : isDate(cell) ? DATE : NUMBER;
}

export function isCell(value: unknown): boolean {
  return typeof value === 'string' || typeof value === 'number' || kindOf(value) !== UNSORTABLE;
}

/** What orders a number, a Date or a boolean among its kind. */
export function numberOf(cell: unknown): number | bigint {
  if (typeof cell === 'object') return (cell as Date).valueOf();
  return typeof cell === 'bigint' ? cell : Number(cell);
}

/** −1 if `a` comes first, 1 if `b` does, and 0 for a tie. */
export function compareCells(a: unknown, b: unknown, rule: Rule): number {
  const forward = rule.descending ? -1 : 1;
  if (typeof a === 'string' && typeof b === 'string') {
    if (a === b) return 0;
    return rule.collate ? Math.sign(forward * rule.collate(a, b)) : a < b ? -forward : forward;
  }
  if (typeof a === 'number' && typeof b === 'number') {
    if (a < b) return -forward;
    if (a > b) return forward;
    if (a === b && !rule.signedZeros) return 0;
  }
  return compareOtherCells(a, b, rule);
}

function compareOtherCells(a: unknown, b: unknown, rule: Rule): number {
  const kind = kindOf(a);
  const byKind = Math.sign(placeOfKind(kind, rule) - placeOfKind(kindOf(b), rule));
  if (byKind !== 0 || kind >= NAN) return byKind;
  const [x, y] = [numberOf(a), numberOf(b)];
  return rule.signedZeros || x < y || x > y ? compareKeys(x, y, rule.descending) : 0;
}
