/** Which way to sort. */
export interface OrderOptions {
  /** Largest first. NaN stays last. Default `false`. */
  readonly descending?: boolean | undefined;
}

/**
 * The order that every back end keeps. Ascending is the order of `TypedArray.prototype.sort`, with −0 before +0.
 * Descending reverses it, except that NaN is last in both directions. All NaNs tie.
 * @returns −1 if `a` comes first, 1 if `b` does, and 0 for a tie.
 */
export function compareKeys(a: number | bigint, b: number | bigint, descending = false): number {
  const forward = descending ? -1 : 1;
  if (a < b) return -forward;
  if (a > b) return forward;
  const byNaN = Number(Number.isNaN(a)) - Number(Number.isNaN(b));
  if (byNaN !== 0) return byNaN;
  const byZeroSign = Number(Object.is(b, -0)) - Number(Object.is(a, -0));
  return byZeroSign === 0 ? 0 : byZeroSign * forward;
}
