/**
 * Sorting networks as plain data, and bitonic sequences.
 * @packageDocumentation
 */

export { type AppliedStep, applyNetwork, applySteps } from './apply.ts';
export {
  type BitonicForm,
  type BitonicOptions,
  bitonicMerger,
  bitonicNetwork,
  bitonicSteps,
  halfCleaner,
} from './bitonic.ts';
export type { Compare } from './compare.ts';
export { customNetwork } from './custom.ts';
export type { Items } from './items.ts';
export { bitonicMinimum, sortBitonic } from './minimum.ts';
export type { BitonicStep, Comparator, ListedStep, Network, OddEvenStep, Step } from './network.ts';
export { oddEvenMergeNetwork } from './odd-even.ts';
export { bitonicSplit, type Halves, isBitonic, rotate } from './sequence.ts';
export { stepComparators, stepDescends, stepPartner } from './steps.ts';
export { networkToSvg, type SvgOptions } from './svg.ts';
export { type CounterExample, type Verdict, verifyNetwork } from './verify.ts';
