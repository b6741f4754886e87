// Bitonic sequences and their operators R, L and U, as Zachmann defines them in "Adaptive Bitonic Sorting".
import { requireInteger } from './checks.ts';
import { type Compare, checkedCompare } from './compare.ts';
import { requireItems } from './items.ts';
import { requireCopyable } from './limits.ts';

/** How a bitonic sequence rises and falls, when it is read as a ring. */
export interface BitonicShape {
  /** From each item to the next: 1 for a rise, −1 for a fall, 0 for a tie. */
  readonly slopes: Int8Array;
  /** Where the run of largest items starts. From here the ring falls and then rises. */
  readonly peak: number;
}

/** The shape of a sequence, by one comparison an item, or undefined if it is not bitonic. */
function bitonicShape<T>(sequence: ArrayLike<T>, compare: Compare<T>): BitonicShape | undefined {
  const { length } = sequence;
  const slopes = new Int8Array(length);
  if (length < 2) return { slopes, peak: 0 };
  let lastChange = 0;
  for (let index = 0; index < length; index++) {
    slopes[index] = Math.sign(compare(sequence[(index + 1) % length], sequence[index]));
    if (slopes[index] !== 0) lastChange = index;
  }
  let peak: number | undefined;
  for (let index = 0; index < length; index++) {
    if (slopes[index] === 0) continue;
    if (slopes[index] < 0 && slopes[lastChange] > 0) {
      if (peak !== undefined) return undefined;
      peak = (lastChange + 1) % length;
    }
    lastChange = index;
  }
  return { slopes, peak: peak ?? 0 };
}

/** The shape of a sequence that must be bitonic. */
export function requireBitonic<T>(name: string, sequence: ArrayLike<T>, compare: Compare<T>): BitonicShape {
  const shape = bitonicShape(sequence, compare);
  if (shape) return shape;
  throw new RangeError(`${name} is not bitonic: read as a ring, it has more than one peak. Sort it instead.`);
}

/** Whether some rotation of `sequence` rises and then falls. Either part may be empty or hold ties. */
export function isBitonic<T>(sequence: ArrayLike<T>, compare?: Compare<T>): boolean {
  requireItems('sequence', sequence);
  return bitonicShape(sequence, checkedCompare(compare)) !== undefined;
}

/**
 * A new array that starts at index `by` of `sequence` and wraps round. A negative `by` counts from the end.
 *
 * @throws RangeError if the sequence has more than 100 million items.
 */
export function rotate<T>(sequence: ArrayLike<T>, by: number): T[] {
  requireItems('sequence', sequence);
  requireCopyable('sequence', sequence.length);
  requireInteger('by', by, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
  const { length } = sequence;
  const start = (by % length) + length;
  // V8 keeps a long array as a slow dictionary if its length is set first.
  const rotated: T[] = [];
  for (let index = 0; index < length; index++) rotated.push(sequence[(start + index) % length]);
  return rotated;
}

/** The two halves that {@link bitonicSplit} makes. */
export interface Halves<T> {
  /** L: the smaller item of each pair. */
  readonly lower: T[];
  /** U: the larger item of each pair. */
  readonly upper: T[];
}

/**
 * The L/U split: pairs each item in the first half of an even-length sequence with its opposite in the second. If the
 * sequence is bitonic then so are both halves, and no item of `lower` exceeds an item of `upper`.
 *
 * @throws RangeError if the sequence has more than 100 million items.
 */
export function bitonicSplit<T>(sequence: ArrayLike<T>, compare?: Compare<T>): Halves<T> {
  requireItems('sequence', sequence);
  requireCopyable('sequence', sequence.length);
  const checked = checkedCompare(compare);
  const half = sequence.length / 2;
  if (!Number.isInteger(half)) throw new RangeError(`sequence must have an even length; got ${sequence.length}.`);
  const halves: Halves<T> = { lower: [], upper: [] };
  for (let index = 0; index < half; index++) {
    const [first, second] = [sequence[index], sequence[index + half]];
    const exchange = checked(first, second) > 0;
    halves.lower.push(exchange ? second : first);
    halves.upper.push(exchange ? first : second);
  }
  return halves;
}
