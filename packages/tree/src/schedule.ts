// The parallel schedules of adaptive bitonic sorting (Zachmann, sections 5 and 6.3).
import { requireChoice, requireOptions } from '@bitonic/network/internal';
import { levelsFor } from './shape.ts';

/** Options for a schedule. */
export interface ScheduleOptions {
  /**
   * Whether a stage starts two steps after the one before it, which is the default. If false, it waits for that stage
   * to end.
   */
  readonly overlapped?: boolean;
}

/** One phase of one stage, for all the splits of that stage. */
export interface ScheduledPhase {
  /** The stage, from 0. Stage `k` splits the 2^k subtrees at depth `k` of each tree. */
  readonly stage: number;
  /** The phase, from 0. Phase 0 compares a root with its spare, and phase `i` two nodes `i` links below that root. */
  readonly phase: number;
  /** The number of splits, each of which makes one comparison. Splits that meet padding are counted too. */
  readonly instances: number;
}

/** Phases that touch no node twice, and so can all run at once. */
export interface ScheduleStep {
  /** The level, from 1. Level `j` merges trees of 2^j items. */
  readonly level: number;
  /** The phases, by rising stage. */
  readonly phases: readonly ScheduledPhase[];
}

/** Checks the `overlapped` option, and returns its value. */
export function isOverlapped({ overlapped }: ScheduleOptions): boolean {
  requireChoice('overlapped', overlapped, [true, false]);
  return overlapped ?? true;
}

/** The steps that run the first `stages` stages of one level of a tree with `levels` levels. */
export function levelSchedule(levels: number, level: number, stages: number, overlapped: boolean): ScheduleStep[] {
  const steps: { level: number; phases: ScheduledPhase[] }[] = [];
  for (let stage = 0; stage < stages; stage++) {
    const start = overlapped ? 2 * stage : steps.length;
    for (let phase = 0; phase < level - stage; phase++) {
      steps[start + phase] ??= { level, phases: [] };
      steps[start + phase].phases.push({ stage, phase, instances: 2 ** (levels - level + stage) });
    }
  }
  return steps;
}

/** The steps of an adaptive merge of `length` items. With j = ⌈lg length⌉: 2j − 1 overlapped, or else j(j + 1)/2. */
export function mergeSchedule(length: number, options: ScheduleOptions = {}): ScheduleStep[] {
  const levels = levelsFor(length);
  requireOptions(options, ['overlapped']);
  return levelSchedule(levels, levels, levels, isOverlapped(options));
}

/** The steps of an adaptive sort of `length` items. With K = ⌈lg length⌉: K² overlapped, or else K(K + 1)(K + 2)/6. */
export function sortSchedule(length: number, options: ScheduleOptions = {}): ScheduleStep[] {
  const levels = levelsFor(length);
  requireOptions(options, ['overlapped']);
  const overlapped = isOverlapped(options);
  return Array.from({ length: levels }, (_, below) => levelSchedule(levels, below + 1, below + 1, overlapped)).flat();
}
