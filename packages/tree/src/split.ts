import type { Compare } from '@bitonic/network';
import { checkedCompare, requireOptions } from '@bitonic/network/internal';
import { breakTie, type Follows } from './order.ts';
import { chosenAlgorithm, type SplitOptions } from './phase.ts';
import { operationsOn } from './recursive.ts';
import { type Ring, readRing } from './ring.ts';
import { type BitonicTree, requireTree } from './tree.ts';

/**
 * The adaptive split: does the work of a half-cleaner on the tree of a bitonic sequence, and returns the tree. The
 * smaller half L is then in the left subtree and the root, and the larger half U in the right subtree and the spare.
 *
 * It makes ⌈lg n⌉ comparisons at most. If one of them is a tie, it makes n more to learn which way to go. Like a binary
 * search it trusts its input, and sees that a sequence is not bitonic only after a tie. When n is not a power of two,
 * the sequence must fall and then rise, so that it is still bitonic with its padding. If the call throws, the tree may
 * be partly split, and still holds every item.
 */
export function splitTree<T>(tree: BitonicTree<T>, compare?: Compare<T>, options: SplitOptions = {}): BitonicTree<T> {
  requireTree(tree);
  requireOptions(options, ['algorithm']);
  const checked = checkedCompare(compare);
  const { items } = tree;
  let ring: Ring | undefined;
  const follows: Follows = (a, b) => {
    const answer = checked(items[a], items[b]);
    if (answer) return answer > 0;
    ring ??= readRing(items, checked);
    if (ring.start !== 0) {
      throw new RangeError(
        `A padded tree of ${items.length} items must fall and then rise; rotate them by ${ring.start}.`,
      );
    }
    return breakTie(answer, ring.tags[a], ring.tags[b]);
  };
  operationsOn(tree, follows, chosenAlgorithm(options)).split();
  return tree;
}
