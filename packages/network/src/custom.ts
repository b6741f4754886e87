import { wrongType } from './checks.ts';
import { type Comparator, type ListedStep, type Network, requireComparator, requireInputs } from './network.ts';
import { assemble } from './steps.ts';

/**
 * A network of your own, to run, verify or draw. The comparators act in the order given, and each joins the earliest
 * step that it can.
 */
export function customNetwork(inputs: number, comparators: Iterable<Comparator>): Network<ListedStep> {
  requireInputs(inputs);
  if (typeof comparators?.[Symbol.iterator] !== 'function') {
    throw wrongType('comparators', 'a list of pairs such as [[0, 1], [1, 2]]', comparators);
  }
  const steps: { kind: 'listed'; comparators: Comparator[] }[] = [];
  const freeFrom = new Map<number, number>();
  for (const pair of comparators) {
    requireComparator(pair, inputs);
    const [min, max] = pair;
    const step = Math.max(freeFrom.get(min) ?? 0, freeFrom.get(max) ?? 0);
    steps[step] ??= { kind: 'listed', comparators: [] };
    steps[step].comparators.push([min, max]);
    freeFrom.set(min, step + 1).set(max, step + 1);
  }
  return assemble(inputs, steps);
}
