/**
 * Data layouts, remap plans, fused passes and communication costs for bitonic sorting.
 * @packageDocumentation
 */

export {
  cheapestStrategy,
  type LogGP,
  type LogP,
  logGPTime,
  logPTime,
  rankStrategies,
  type TimedPlan,
  type Traffic,
} from './costs.ts';
export {
  blockedLayout,
  cyclicLayout,
  type Layout,
  type LayoutKind,
  type RelativeAddress,
  type SmartLayoutOptions,
  type SortSize,
  smartLayout,
  toAbsolute,
  toRelative,
} from './layouts.ts';
export { type LocalSort, sortDescends } from './local-work.ts';
export { type PackableArray, packMessages, unpackMessages } from './packing.ts';
export { type Pass, passAddress, passSteps, passTiles } from './pass.ts';
export {
  planRegisterPasses,
  planTilePasses,
  type RegisterPassOptions,
  splitPass,
  type TilePassOptions,
} from './passes.ts';
export { formatPasses, formatPlan } from './picture.ts';
export { planRemaps, possibleStrategies, type RemapOptions, type RemapPlan, type Strategy } from './plan.ts';
export { type Groups, type Remap, type Route, routeRemap } from './remap.ts';
