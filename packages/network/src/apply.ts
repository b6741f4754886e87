import { type Compare, checkedCompare } from './compare.ts';
import { type Items, identity, requireItems, snapshot } from './items.ts';
import { requireCopyable } from './limits.ts';
import { type Comparator, type Network, requireNetwork, type Step } from './network.ts';
import { stepComparators } from './steps.ts';

/** What one step of {@link applySteps} did. */
export interface AppliedStep<S extends Step = Step> {
  /** The step's position in the network, from 0. */
  readonly index: number;
  /** The step. */
  readonly step: S;
  /** The comparators that exchanged their items. */
  readonly swaps: readonly Comparator[];
}

function requireFit(network: Network, items: Items<unknown>): void {
  requireNetwork(network);
  requireItems('items', items);
  if (items.length !== network.inputs) {
    throw new RangeError(
      `items has length ${items.length} but the network has ${network.inputs} inputs; make them equal.`,
    );
  }
}

function run<T>(steps: readonly Step[], original: Items<T>, compare: Compare<T>, swaps?: Comparator[]): void {
  const { items, commit } = snapshot(original);
  const order = identity(items.length);
  for (const step of steps) {
    for (const comparator of stepComparators(step, items.length)) {
      const first = order[comparator[0]];
      const second = order[comparator[1]];
      if (compare(items[first], items[second]) > 0) {
        order[comparator[0]] = second;
        order[comparator[1]] = first;
        swaps?.push(comparator);
      }
    }
  }
  commit(order);
}

/**
 * Runs a network on `items` in place and returns them. It calls `compare` once for each comparator. Networks are not
 * stable: items that tie may change their order. If `compare` throws, the items are left as they were.
 *
 * @throws RangeError if there are more than 100 million items.
 */
export function applyNetwork<T, A extends Items<T>>(network: Network, items: A & Items<T>, compare?: Compare<T>): A {
  requireFit(network, items);
  run(network.steps, items, checkedCompare(compare));
  return items;
}

/**
 * Runs a network on `items` in place, one step each time the iterator advances. If `compare` throws, the items are
 * left as the previous step left them.
 *
 * @throws RangeError if there are more than 100 million items.
 */
export function applySteps<T, S extends Step>(
  network: Network<S>,
  items: Items<T>,
  compare?: Compare<T>,
): IterableIterator<AppliedStep<S>> {
  requireFit(network, items);
  requireCopyable('items', items.length);
  const checked = checkedCompare(compare);
  return (function* () {
    for (const [index, step] of network.steps.entries()) {
      const swaps: Comparator[] = [];
      requireFit(network, items);
      run([step], items, checked, swaps);
      yield { index, step, swaps };
    }
  })();
}
