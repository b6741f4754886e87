import { bitonicSteps, stepDescends } from '@bitonic/network';

/** Whether the block of 2^level items with this root is merged in descending order. */
export type BlockDescends = (level: number, root: number) => boolean;

/** The directions of the bitonic network on `length` inputs, which keep the padding at the end. */
export function blockDirections(length: number): BlockDescends {
  const stepOfLevel = [...bitonicSteps(length)].filter((step) => step.bit === 0);
  return (level, root) => stepDescends(stepOfLevel[level - 1], root);
}
