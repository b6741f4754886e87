import { applySteps, bitonicNetwork } from '@bitonic/network';

const values = [5, 2, 8, 1, 7, 3];
for (const { step, swaps } of applySteps(bitonicNetwork(values.length), values)) {
  console.log(step.stage, swaps, values);
}
