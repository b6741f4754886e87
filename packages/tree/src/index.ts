/**
 * Adaptive bitonic merging and sorting on a bitonic tree, with their parallel schedules and their stream form.
 * @packageDocumentation
 */
export type { Compare, Items } from '@bitonic/network';
export { planStream, type StreamOptions } from './plan-stream.ts';
export { runStream } from './run-stream.ts';
export {
  mergeSchedule,
  type ScheduledPhase,
  type ScheduleOptions,
  type ScheduleStep,
  sortSchedule,
} from './schedule.ts';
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
