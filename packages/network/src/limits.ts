/** The most items that a call copies into a JavaScript array. V8 cannot grow an array much past 112 million. */
const MAX_ITEMS = 100_000_000;

/** Throws a RangeError if the argument `name` has more items than a JavaScript array is sure to hold. */
export function requireCopyable(name: string, length: number): void {
  if (length <= MAX_ITEMS) return;
  throw new RangeError(
    `${name} must have at most ${MAX_ITEMS} items; got ${length}. ` +
      'Work on parts of it, or sort a typed array with @bitonic/sort.',
  );
}
