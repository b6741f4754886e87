import { wrongType } from './checks.ts';
import { MAX_RECORDED_ITEMS, requireAtMost } from './limits.ts';
import { type Comparator, type ListedStep, type Network, requireComparator, requireInputs } from './network.ts';
import { assemble } from './steps.ts';

/**
 * A network of your own, to run, verify or draw. The comparators act in the order given, and each joins the earliest
 * step that it can.
 *
 * @throws RangeError if there are more than 2^22 comparators.
 */
export function customNetwork(inputs: number, comparators: Iterable<Comparator>): Network<ListedStep> {
  requireInputs(inputs);
  if (typeof comparators?.[Symbol.iterator] !== 'function') {
    throw wrongType('comparators', 'a list of pairs such as [[0, 1], [1, 2]]', comparators);
  }
  const remedy = 'Run the comparators as several networks, one after another.';
  if (Array.isArray(comparators)) requireAtMost('comparators', comparators.length, MAX_RECORDED_ITEMS, remedy);
  let count = 0;
  const steps: { kind: 'listed'; comparators: Comparator[] }[] = [];
  const freeFrom = new Map<number, number>();
  for (const pair of comparators) {
    // An iterator tells its length only by ending.
    requireAtMost('comparators', ++count, MAX_RECORDED_ITEMS, remedy);
    requireComparator(pair, inputs);
    const [min, max] = pair;
    const step = Math.max(freeFrom.get(min) ?? 0, freeFrom.get(max) ?? 0);
    steps[step] ??= { kind: 'listed', comparators: [] };
    steps[step].comparators.push([min, max]);
    freeFrom.set(min, step + 1).set(max, step + 1);
  }
  return assemble(inputs, steps);
}
