import type { Compare, Items } from '@bitonic/network';
import { checkedCompare, requireOptions, snapshot } from '@bitonic/network/internal';
import { breakTie, type Follows } from './order.ts';
import { chosenAlgorithm, type SplitOptions } from './phase.ts';
import { operationsOn } from './recursive.ts';
import { readRing } from './ring.ts';
import { treeOrder, treeOver } from './tree.ts';

/** Puts each run of equal items in `order` into the order of their indices, by counting and with no comparison. */
function restoreInputOrder(order: Uint32Array, equal: (a: number, b: number) => boolean): void {
  const runStart = new Uint32Array(order.length);
  for (let rank = 1; rank < order.length; rank++) {
    runStart[order[rank]] = equal(order[rank - 1], order[rank]) ? runStart[order[rank - 1]] : rank;
  }
  const placed = new Uint32Array(order.length);
  for (let index = 0; index < order.length; index++) order[runStart[index] + placed[runStart[index]]++] = index;
}

/**
 * Sorts a bitonic sequence in place by adaptive bitonic merging, and returns it. The merge is stable and takes any
 * length and any rotation.
 *
 * It calls `compare` fewer than 3n times: n to check the sequence, and 2n − lg n − 2 to merge it when n is a power of
 * two. If `compare` throws, the items are left as they were. If it contradicts itself, none is lost.
 *
 * @throws RangeError if the sequence is not bitonic, or has more than 100 million items. It is then left as it was.
 */
export function adaptiveMerge<T, A extends Items<T>>(
  items: A & Items<T>,
  compare?: Compare<T>,
  options: SplitOptions = {},
): A {
  requireOptions(options, ['algorithm']);
  const algorithm = chosenAlgorithm(options);
  const checked = checkedCompare(compare);
  const copy = snapshot<T>(items);
  const { start, tags, plateaus } = readRing(copy.items, checked);

  // A value has at most two plateaus, one on each slope. Their items end up side by side, so the merge must compare
  // two of them, and noting that tie saves a further pass of comparisons.
  const twins = new Int32Array(items.length).fill(-1);
  const follows: Follows = (a, b) => {
    const answer = checked(copy.items[a], copy.items[b]);
    if (!answer && plateaus[a] !== plateaus[b]) {
      twins[plateaus[a]] = plateaus[b];
      twins[plateaus[b]] = plateaus[a];
    }
    return breakTie(answer, tags[a], tags[b]);
  };

  const tree = treeOver(copy.items, start);
  operationsOn(tree, follows, algorithm).merge();
  const order = treeOrder(tree);
  restoreInputOrder(order, (a, b) => plateaus[a] === plateaus[b] || twins[plateaus[a]] === plateaus[b]);
  copy.commit(order);
  return items;
}
