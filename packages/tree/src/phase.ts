// One phase of the adaptive split: Algorithms 1 and 3 of Zachmann's "Adaptive Bitonic Sorting".
import { requireChoice } from '@bitonic/network/internal';
import { type BitonicTree, leftChild } from './tree.ts';

/**
 * The two forms of the adaptive split, by their numbers in Zachmann's paper. They make the same number of comparisons
 * and give the same sequence.
 *
 * - `1` has two cases: it exchanges the starts of the two halves or their ends.
 * - `3` turns the second case into the first by swapping the root's children.
 */
export type SplitAlgorithm = 1 | 3;

/** Options for whatever splits a tree. */
export interface SplitOptions {
  /** The form of the split. The default is 3. */
  readonly algorithm?: SplitAlgorithm;
}

/**
 * The pointers that a phase swapped: the `'children'` of the root with each other, or the `'left'` or the `'right'`
 * pointers of the two nodes.
 */
export type PointerSwap = 'none' | 'children' | 'left' | 'right';

/** A split in progress: a binary search down both halves of a subtree. */
export interface Split {
  /** The node in the first half that is compared next. In phase 0 it is the root. */
  p: number;
  /** Its opposite in the second half, which may be padding. In phase 0 it is the spare. */
  q: number;
  descending: boolean;
  /** The pointers that its later phases swap. Phase 0 decides. */
  side: 'left' | 'right';
}

/** Checks the `algorithm` option, and returns its value. */
export function chosenAlgorithm({ algorithm }: SplitOptions): SplitAlgorithm {
  requireChoice('algorithm', algorithm, [1, 3]);
  return algorithm ?? 3;
}

/** Whether the next phase needs a comparison. Padding is met only by splits that ascend, and is never out of order. */
export function comparesItems(tree: BitonicTree<unknown>, split: Split): boolean {
  return split.q < tree.values.length;
}

function swap(array: Uint32Array | Int32Array, a: number, b: number): void {
  const held = array[a];
  array[a] = array[b];
  array[b] = held;
}

/** Phase 0, given whether the root and the spare are out of order. */
export function rootPhase(
  tree: BitonicTree<unknown>,
  split: Split,
  outOfOrder: boolean,
  algorithm: SplitAlgorithm,
): PointerSwap {
  const { values, left, right } = tree;
  const root = split.p;
  const swapsChildren = outOfOrder && algorithm === 3 && left[root] !== right[root];
  if (outOfOrder) swap(values, root, split.q);
  split.side = outOfOrder && algorithm === 1 ? 'right' : 'left';
  split.p = swapsChildren ? right[root] : left[root];
  split.q = swapsChildren ? left[root] : right[root];
  left[root] = split.p;
  right[root] = split.q;
  return swapsChildren ? 'children' : 'none';
}

/**
 * A later phase, given whether `p` and `q` are out of order. If they are, then so is every pair on one side of them:
 * one swap of pointers exchanges all those, and the search goes on to the other side.
 */
export function searchPhase(tree: BitonicTree<unknown>, split: Split, outOfOrder: boolean): PointerSwap {
  const { p, q, side } = split;
  const near = side === 'left' ? tree.left : tree.right;
  if (!outOfOrder) {
    split.p = near[p];
    split.q = side === 'left' ? leftChild(tree, q) : near[q];
    return 'none';
  }
  const far = side === 'left' ? tree.right : tree.left;
  swap(tree.values, p, q);
  swap(near, p, q);
  split.p = far[p];
  split.q = far[q];
  return near[p] === near[q] ? 'none' : side;
}
