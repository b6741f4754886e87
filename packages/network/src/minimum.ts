// Algorithm 2 and the linear bitonic merge of Ionescu's "Optimizing Parallel Bitonic Sort".
import { type Compare, checkedCompare } from './compare.ts';
import { type Items, requireItems, snapshot } from './items.ts';
import { requireBitonic } from './sequence.ts';

/**
 * The index of a smallest item of a bitonic sequence, or −1 if the sequence is empty.
 *
 * Distinct items take O(log n) comparisons. A tie between the best probes hides the way, and the part of the ring that
 * is left is then scanned. Like a binary search, it trusts its input: {@link isBitonic} checks it.
 */
export function bitonicMinimum<T>(sequence: ArrayLike<T>, compare?: Compare<T>): number {
  requireItems('sequence', sequence);
  const checked = checkedCompare(compare);
  const { length } = sequence;
  if (length === 0) return -1;

  // Positions run past the end of the sequence, so that an arc of the ring is always `low` < `middle` < `high`.
  const comparePositions = (a: number, b: number) => checked(sequence[a % length], sequence[b % length]);
  const scan = (from: number, to: number) => {
    let least = from;
    for (let position = from + 1; position <= to; position++)
      if (comparePositions(position, least) < 0) least = position;
    return least % length;
  };
  const soleLeast = (first: number, ...others: number[]) => {
    let least = first;
    let tied = false;
    for (const position of others) {
      const order = comparePositions(position, least);
      if (order < 0) [least, tied] = [position, false];
      else if (!(order > 0)) tied = true;
    }
    return tied ? undefined : least;
  };

  const [second, third] = [Math.floor(length / 3), Math.floor((2 * length) / 3)];
  const splitters = [third, length, length + second, length + third, 2 * length];
  const start = length < 3 ? undefined : soleLeast(splitters[1], splitters[2], splitters[3]);
  if (start === undefined) return scan(0, length - 1);

  // The item at `middle` is below those at `low` and `high`, so a minimum lies strictly between them.
  let [low, middle, high] = splitters.slice(splitters.indexOf(start) - 1);
  while (high - low > 2) {
    const before = Math.floor((low + middle) / 2);
    const after = Math.ceil((middle + high) / 2);
    const least = soleLeast(middle, ...[before, after].filter((probe) => probe > low && probe < high));
    if (least === undefined) return scan(low, high);
    if (least === middle) [low, high] = [before, after];
    else if (least === before) [middle, high] = [before, middle];
    else [low, middle] = [middle, after];
  }
  return middle % length;
}

/**
 * Sorts a bitonic sequence of any length in place, in linear time, and returns it. Two cursors leave the minimum in
 * opposite directions, and the smaller of their items comes next. Items that tie may change their order.
 *
 * @throws RangeError if the sequence is not bitonic, or has more than 100 million items. It is then left as it was.
 */
export function sortBitonic<T, A extends Items<T>>(sequence: A & Items<T>, compare?: Compare<T>): A {
  const checked = checkedCompare(compare);
  const { items, commit } = snapshot<T>(sequence, 'sequence');
  requireBitonic('sequence', items, checked);
  const { length } = items;
  const previous = (index: number) => (index + length - 1) % length;
  const order = new Uint32Array(length);
  let forward = bitonicMinimum(items, checked);
  let backward = previous(forward);
  for (let rank = 0; rank < length; rank++) {
    if (forward !== backward && checked(items[forward], items[backward]) > 0) {
      order[rank] = backward;
      backward = previous(backward);
    } else {
      order[rank] = forward;
      forward = (forward + 1) % length;
    }
  }
  commit(order);
  return sequence;
}
