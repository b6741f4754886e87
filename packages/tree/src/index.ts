/**
 * Adaptive bitonic merging and sorting on a bitonic tree, with their parallel schedules and their stream form.
 * @packageDocumentation
 */
export type { Compare, Items } from '@bitonic/network';
export { formatTree, inspectTree, type TreeNode } from './inspect.ts';
export { adaptiveMerge } from './merge.ts';
export type { PointerSwap, SplitAlgorithm, SplitOptions } from './phase.ts';
export { planStream, type StreamOptions } from './plan-stream.ts';
export { runStream } from './run-stream.ts';
export {
  mergeSchedule,
  type ScheduledPhase,
  type ScheduleOptions,
  type ScheduleStep,
  sortSchedule,
} from './schedule.ts';
export { adaptiveSort } from './sort.ts';
export { type AsyncCompare, type AsyncSortOptions, adaptiveSortAsync } from './sort-async.ts';
export { splitTree } from './split.ts';
export type {
  MergePass,
  NodeRange,
  PhasesPass,
  PresortPass,
  Side,
  StreamPass,
  StreamPhase,
  StreamPlan,
  Strided,
  Subtrees,
} from './stream-plan.ts';
export { type TracedComparison, type TraceOptions, type TraceStep, traceMerge, traceSort } from './trace.ts';
export { type BitonicTree, buildTree, traverseTree } from './tree.ts';
