import type { Compare } from '@bitonic/network';
import { checkedCompare, requireOptions } from '@bitonic/network/internal';
import { inspectTree, type TreeNode } from './inspect.ts';
import { breakTie, type Follows, stableOrder } from './order.ts';
import { chosenAlgorithm, type PointerSwap, type SplitAlgorithm, type SplitOptions } from './phase.ts';
import { readRing } from './ring.ts';
import { rounds, settle } from './rounds.ts';
import { isOverlapped, mergeSchedule, type ScheduleOptions, type ScheduleStep, sortSchedule } from './schedule.ts';
import { type BitonicTree, buildTree, copyItems, treeOver } from './tree.ts';

/** Options for a trace: the form of the split, and the schedule. */
export interface TraceOptions extends SplitOptions, ScheduleOptions {}

/** One comparison of two nodes, and what came of it. */
export interface TracedComparison {
  /** The stage of the merge, from 0. */
  readonly stage: number;
  /** The phase of the stage, from 0. */
  readonly phase: number;
  /** The node in the first half of the subtree being split. In phase 0 it is that subtree's root. */
  readonly p: number;
  /** Its opposite in the second half. In phase 0 it is that subtree's spare. */
  readonly q: number;
  /** Whether the subtree is being merged in descending order. */
  readonly descending: boolean;
  /** Whether the two nodes exchanged their items. */
  readonly swapped: boolean;
  /** The pointers that were swapped. */
  readonly pointers: PointerSwap;
}

/** One step of a schedule, as plain data that later steps do not change. */
export interface TraceStep<T> {
  /** The level, from 1: trees of 2^level items are being merged. */
  readonly level: number;
  /** The comparisons that ran together. There are none if every split of the step met padding. */
  readonly comparisons: readonly TracedComparison[];
  /** The tree before the step, as {@link inspectTree} gives it. */
  readonly before: readonly TreeNode<T>[];
  /** The tree after the step. */
  readonly after: readonly TreeNode<T>[];
}

function* trace<T>(
  tree: BitonicTree<T>,
  follows: Follows,
  schedule: ScheduleStep[],
  algorithm: SplitAlgorithm,
): Generator<TraceStep<T>, void> {
  let before = inspectTree(tree);
  for (const { level, splits } of rounds(tree, schedule, algorithm)) {
    const comparisons = splits.map((split) => {
      const { stage, phase, p, q, descending } = split;
      const swapped = follows(tree.values[p], tree.values[q]) !== descending;
      return { stage, phase, p, q, descending, swapped, pointers: settle(tree, split, swapped, algorithm) };
    });
    const after = inspectTree(tree);
    yield { level, comparisons, before, after };
    before = after;
  }
}

function checkedOptions(options: TraceOptions): Required<TraceOptions> {
  requireOptions(options, ['algorithm', 'overlapped']);
  return { algorithm: chosenAlgorithm(options), overlapped: isOverlapped(options) };
}

/** Sorts a copy of `items`, one step of {@link sortSchedule} each time the iterator advances. */
export function traceSort<T>(
  items: ArrayLike<T>,
  compare?: Compare<T>,
  options: TraceOptions = {},
): IterableIterator<TraceStep<T>> {
  const { algorithm, overlapped } = checkedOptions(options);
  const tree = buildTree(items);
  return trace(
    tree,
    stableOrder(tree.items, checkedCompare(compare)),
    sortSchedule(items.length, { overlapped }),
    algorithm,
  );
}

/**
 * Merges a copy of a bitonic sequence, one step of {@link mergeSchedule} each time the iterator advances. A length that
 * is not a power of two is first rotated to fall and then rise. The trace ends with the tree in order, before
 * {@link adaptiveMerge} would put equal items back in their first order.
 *
 * @throws RangeError if the sequence is not bitonic.
 */
export function traceMerge<T>(
  items: ArrayLike<T>,
  compare?: Compare<T>,
  options: TraceOptions = {},
): IterableIterator<TraceStep<T>> {
  const { algorithm, overlapped } = checkedOptions(options);
  const checked = checkedCompare(compare);
  const copy = copyItems(items);
  const { start, tags } = readRing(copy, checked);
  const follows: Follows = (a, b) => breakTie(checked(copy[a], copy[b]), tags[a], tags[b]);
  return trace(treeOver(copy, start), follows, mergeSchedule(copy.length, { overlapped }), algorithm);
}
