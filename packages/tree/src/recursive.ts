// Zachmann's Algorithm 2 and the sort built on it, one comparison at a time.
import { blockDirections } from './directions.ts';
import type { Follows } from './order.ts';
import { comparesItems, rootPhase, type Split, type SplitAlgorithm, searchPhase } from './phase.ts';
import { type BitonicTree, leftChild } from './tree.ts';

/** What can be done to a whole tree. */
export interface TreeOperations {
  split(): void;
  merge(): void;
  sort(): void;
}

/** The operations on `tree` under an order. Below, `root`, `spare` and `level` name a subtree of 2^level nodes. */
export function operationsOn(tree: BitonicTree<unknown>, follows: Follows, algorithm: SplitAlgorithm): TreeOperations {
  const { values, right } = tree;
  const { length } = values;
  // Splits run one after another, so one record serves them all.
  const current: Split = { p: 0, q: 0, descending: false, side: 'left' };
  const outOfOrder = () =>
    comparesItems(tree, current) && follows(values[current.p], values[current.q]) !== current.descending;

  function split(root: number, spare: number, level: number): void {
    if (level === 0) return;
    current.p = root;
    current.q = spare;
    rootPhase(tree, current, outOfOrder(), algorithm);
    for (let phase = 1; phase < level; phase++) searchPhase(tree, current, outOfOrder());
  }

  function merge(root: number, spare: number, level: number): void {
    if (root < length) split(root, spare, level);
    if (level < 2) return;
    merge(leftChild(tree, root), root, level - 1);
    if (root < length) merge(right[root], spare, level - 1);
  }

  const descends = blockDirections(length);
  function sort(root: number, spare: number, level: number): void {
    if (level === 0) return;
    sort(leftChild(tree, root), root, level - 1);
    if (root < length) sort(right[root], spare, level - 1);
    current.descending = descends(level, root);
    merge(root, spare, level);
  }

  const onWholeTree = (operation: typeof split) => () => operation(tree.root, tree.spare, tree.levels);
  return { split: onWholeTree(split), merge: onWholeTree(merge), sort: onWholeTree(sort) };
}
