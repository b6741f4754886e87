// How many items a call takes. An engine that runs out of heap ends the process, so a call refuses beforehand.

/** The most items that a call copies into a JavaScript array. V8 cannot grow an array much past 112 million. */
export const MAX_ITEMS = 100_000_000;

/** The most items for which a call makes objects of its own. At up to 400 bytes an item, they fit a heap of 2 GiB. */
export const MAX_RECORDED_ITEMS: number = 2 ** 22;

/** Throws a RangeError if the argument `name` has more than `most` items. */
export function requireAtMost(name: string, length: number, most: number, remedy: string): void {
  if (length > most) throw new RangeError(`${name} must have at most ${most} items; got ${length}. ${remedy}`);
}

/** Throws a RangeError if `length` items are more than a JavaScript array is sure to hold. */
export function requireCopyable(name: string, length: number): void {
  requireAtMost(name, length, MAX_ITEMS, 'Work on parts of it, or sort a typed array with @bitonic/sort.');
}
