// Batcher's odd-even merge sort.
import { bitonicSteps } from './bitonic.ts';
import type { Network, OddEvenStep } from './network.ts';
import { assemble } from './steps.ts';

/**
 * Batcher's odd-even merge sort for any number of inputs up to 2^52. It has the stages and steps of the bitonic
 * sorter with fewer comparators, but its pairs do not follow one address bit.
 */
export function oddEvenMergeNetwork(inputs: number): Network<OddEvenStep> {
  const steps = Array.from(bitonicSteps(inputs), ({ stage, bit }): OddEvenStep => ({ kind: 'odd-even', stage, bit }));
  return assemble(inputs, steps);
}
