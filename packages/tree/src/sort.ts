import type { Compare, Items } from '@bitonic/network';
import { checkedCompare, requireOptions, snapshot } from '@bitonic/network/internal';
import { stableOrder } from './order.ts';
import { chosenAlgorithm, type SplitOptions } from './phase.ts';
import { operationsOn } from './recursive.ts';
import { treeOrder, treeOver } from './tree.ts';

/**
 * Sorts `items` in place by adaptive bitonic sorting, and returns them. The sort is stable, and the length need not
 * be a power of two.
 *
 * For n = 2^K items it calls `compare` exactly 2nK − 4n + K + 4 times, whatever they are. If `compare` throws, the
 * items are left as they were. If it contradicts itself, they end in some order and none is lost.
 *
 * @throws RangeError if there are more than 100 million items.
 */
export function adaptiveSort<T, A extends Items<T>>(
  items: A & Items<T>,
  compare?: Compare<T>,
  options: SplitOptions = {},
): A {
  requireOptions(options, ['algorithm']);
  const copy = snapshot<T>(items);
  const tree = treeOver(copy.items);
  operationsOn(tree, stableOrder(copy.items, checkedCompare(compare)), chosenAlgorithm(options)).sort();
  copy.commit(treeOrder(tree));
  return items;
}
