// Runs a parallel schedule on a tree. The caller makes the comparisons, and so decides how and when.
import { blockDirections } from './directions.ts';
import { comparesItems, type PointerSwap, rootPhase, type Split, type SplitAlgorithm, searchPhase } from './phase.ts';
import type { ScheduleStep } from './schedule.ts';
import { blockRoot, blockSpare } from './shape.ts';
import { type BitonicTree, leftChild } from './tree.ts';

/** A split that knows its place in the schedule. */
export interface ScheduledSplit extends Split {
  readonly root: number;
  readonly spare: number;
  readonly stage: number;
  phase: number;
}

/** The splits of one step that need a comparison. Each must be settled before the next round is taken. */
export interface Round {
  readonly level: number;
  readonly splits: readonly ScheduledSplit[];
}

function newSplit(root: number, spare: number, stage: number, descending: boolean): ScheduledSplit {
  return { p: root, q: spare, descending, side: 'left', root, spare, stage, phase: 0 };
}

/** The splits of a stage, from those of the stage before, which are past their phase 0. */
function successors(tree: BitonicTree<unknown>, splits: readonly ScheduledSplit[]): ScheduledSplit[] {
  const next: ScheduledSplit[] = [];
  for (const { root, spare, stage, descending } of splits) {
    next.push(newSplit(leftChild(tree, root), root, stage + 1, descending));
    if (root < tree.items.length) next.push(newSplit(tree.right[root], spare, stage + 1, descending));
  }
  return next;
}

/** Runs the phase that a split has reached, given whether its nodes are out of order. */
export function settle(
  tree: BitonicTree<unknown>,
  split: ScheduledSplit,
  outOfOrder: boolean,
  algorithm: SplitAlgorithm,
): PointerSwap {
  return split.phase === 0 ? rootPhase(tree, split, outOfOrder, algorithm) : searchPhase(tree, split, outOfOrder);
}

/** One round for each step of the schedule. */
export function* rounds(
  tree: BitonicTree<unknown>,
  schedule: readonly ScheduleStep[],
  algorithm: SplitAlgorithm,
): Generator<Round, void> {
  const { length } = tree.items;
  const descends = blockDirections(length);
  const wholeBlocks = (level: number) =>
    Array.from({ length: Math.ceil(length / 2 ** level) }, (_, block) => {
      const root = blockRoot(level, block);
      return newSplit(root, blockSpare(level, block), 0, descends(level, root));
    });

  const stages: ScheduledSplit[][] = [];
  for (const { level, phases } of schedule) {
    const splits: ScheduledSplit[] = [];
    for (const { stage, phase } of phases) {
      if (phase === 0) stages[stage] = stage === 0 ? wholeBlocks(level) : successors(tree, stages[stage - 1]);
      for (const split of stages[stage]) {
        split.phase = phase;
        if (comparesItems(tree, split)) splits.push(split);
        else if (split.root < length) settle(tree, split, false, algorithm);
      }
    }
    yield { level, splits };
  }
}
