import { firstWhere } from '@bitonic/wasm/internal';

/** Where each of some lengths starts when they are laid end to end, and then their sum. */
export function boundsOf(lengths: Iterable<number>): number[] {
  const bounds = [0];
  for (const length of lengths) bounds.push(bounds[bounds.length - 1] + length);
  return bounds;
}

/** The bounds of `parts` nearly equal parts of `length`. */
export function evenBounds(length: number, parts: number): number[] {
  const [each, extra] = [Math.floor(length / parts), length % parts];
  return Array.from({ length: parts + 1 }, (_, part) => part * each + Math.min(part, extra));
}

/** `[value(0), value(1), …]` */
export function listOf<Value>(length: number, value: (index: number) => Value): Value[] {
  return Array.from({ length }, (_, index) => value(index));
}

/**
 * How many of the first `taken` items of a merge come from the first run.
 * @param secondFirst Whether item `j` of the second run goes strictly before item `i` of the first.
 */
export function mergeSplit(
  firstLength: number,
  secondLength: number,
  taken: number,
  secondFirst: (i: number, j: number) => boolean,
): number {
  return firstWhere(Math.max(0, taken - secondLength), Math.min(taken, firstLength), (i) =>
    secondFirst(i, taken - i - 1),
  );
}
