// What a step means: its pairs, their directions and their number.
import { countWithBit, hasBit } from './bits.ts';
import {
  type BitonicStep,
  type Comparator,
  type Network,
  type OddEvenStep,
  requireInputs,
  requireStep,
  type Step,
} from './network.ts';

/**
 * The index that `index` meets in a bitonic step. A partner at or past the network's `inputs` is virtual padding,
 * and the comparator is left out. This is bare arithmetic for inner loops: it does not check its arguments.
 */
export function stepPartner(step: BitonicStep, index: number): number {
  const half = 2 ** step.bit;
  const offset = index % (2 * half);
  if (step.flip) return index - offset + (2 * half - 1 - offset);
  return offset < half ? index + half : index - half;
}

/**
 * The direction rule: whether the comparator on `index` sends the larger item to its lower index. This is bare
 * arithmetic for inner loops: it does not check its arguments.
 */
export function stepDescends(step: BitonicStep, index: number): boolean {
  return step.descending !== (step.alternates && hasBit(index, step.stage));
}

function* bitonicComparators(step: BitonicStep, inputs: number): Generator<Comparator, void> {
  const half = 2 ** step.bit;
  for (let start = 0; start + half < inputs; start += 2 * half) {
    const descends = stepDescends(step, start);
    // Counting the upper index skips the padding at no cost.
    for (let upper = start + half, end = Math.min(inputs, upper + half); upper < end; upper++) {
      const lower = step.flip ? stepPartner(step, upper) : upper - half;
      yield descends ? [upper, lower] : [lower, upper];
    }
  }
}

function* oddEvenComparators({ stage, bit }: OddEvenStep, inputs: number): Generator<Comparator, void> {
  const block = 2 ** stage;
  const distance = 2 ** bit;
  // A stage starts by pairing the halves of each block. Its later steps leave out both ends of the block.
  const firstUpper = bit === stage - 1 ? distance : 2 * distance;
  for (let start = 0; start < inputs; start += block) {
    const end = Math.min(inputs, start + block);
    for (let run = start + firstUpper; run < end; run += 2 * distance) {
      for (let upper = run; upper < Math.min(end, run + distance); upper++) yield [upper - distance, upper];
    }
  }
}

/** The comparators of one step of a network on `inputs` items, produced one at a time. */
export function stepComparators(step: Step, inputs: number): IterableIterator<Comparator> {
  requireInputs(inputs);
  requireStep(step, inputs);
  if (step.kind === 'listed') return step.comparators.values();
  return step.kind === 'bitonic' ? bitonicComparators(step, inputs) : oddEvenComparators(step, inputs);
}

function stepSize(step: Step, inputs: number): number {
  if (step.kind === 'listed') return step.comparators.length;
  const { stage, bit } = step;
  if (step.kind === 'bitonic' || bit === stage - 1) return countWithBit(inputs, bit);
  const inBlock = (size: number) => size - countWithBit(size, bit) - Math.min(size, 2 ** bit);
  const block = 2 ** stage;
  return Math.floor(inputs / block) * inBlock(block) + inBlock(inputs % block);
}

/** The network that runs `steps` on `inputs` items, with its counts worked out by formula. */
export function assemble<S extends Step>(inputs: number, steps: readonly S[]): Network<S> {
  const comparatorCount = steps.reduce((sum, step) => sum + stepSize(step, inputs), 0);
  return { inputs, depth: steps.length, comparatorCount, steps };
}
