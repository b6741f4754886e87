/**
 * Sorting networks as plain data, and bitonic sequences.
 * @packageDocumentation
 */
export {
  type BitonicForm,
  type BitonicOptions,
  bitonicMerger,
  bitonicNetwork,
  bitonicSteps,
  halfCleaner,
} from './bitonic.ts';
export type { BitonicStep, Comparator, ListedStep, Network, OddEvenStep, Step } from './network.ts';
export { oddEvenMergeNetwork } from './odd-even.ts';
export { stepComparators, stepDescends, stepPartner } from './steps.ts';
