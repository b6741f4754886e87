// Batcher's bitonic sorter, for any size by the virtual padding of Peters, Schulz-Hildebrandt and Luttenberger.
import { addressBits, hasBit } from './bits.ts';
import { requireChoice, requireOptions } from './checks.ts';
import { type BitonicStep, type Network, requireInputs } from './network.ts';
import { assemble } from './steps.ts';

/**
 * The two ways to wire a bitonic network. They have the same number of comparators in every step.
 *
 * - `'alternating'`: neighbouring blocks are sorted in opposite directions, so each pair of them is bitonic.
 * - `'flip'`: every comparator ascends, and the first step of each stage reads the upper half of a block backwards.
 */
export type BitonicForm = 'alternating' | 'flip';

/** Options for the bitonic networks. */
export interface BitonicOptions {
  /** The wiring. The default is `'alternating'`. */
  readonly form?: BitonicForm;
}

function checkedForm(inputs: number, options: BitonicOptions): BitonicForm {
  requireInputs(inputs);
  requireOptions(options, ['form']);
  requireChoice('form', options.form, ['alternating', 'flip']);
  return options.form ?? 'alternating';
}

function* stepsFromStage(firstStage: number, inputs: number, form: BitonicForm): Generator<BitonicStep, void> {
  const stages = addressBits(inputs);
  const alternates = form === 'alternating';
  const padded = inputs < 2 ** stages;
  for (let stage = firstStage; stage <= stages; stage++) {
    // Padding stays at the end only if the block with the last input ascends, so the others alternate from it.
    const descending = alternates && padded && hasBit(inputs - 1, stage);
    for (let bit = stage - 1; bit >= 0; bit--) {
      yield { kind: 'bitonic', stage, bit, flip: !alternates && bit === stage - 1, descending, alternates };
    }
  }
}

/** The steps of {@link bitonicNetwork}, produced one at a time. */
export function bitonicSteps(inputs: number, options: BitonicOptions = {}): IterableIterator<BitonicStep> {
  return stepsFromStage(1, inputs, checkedForm(inputs, options));
}

/**
 * The bitonic sorter for any number of inputs up to 2^52. With K = ⌈lg inputs⌉ it has K(K + 1)/2 steps.
 *
 * A size that is not a power of two is padded virtually: comparators that would touch the padding are left out.
 */
export function bitonicNetwork(inputs: number, options: BitonicOptions = {}): Network<BitonicStep> {
  return assemble(inputs, [...bitonicSteps(inputs, options)]);
}

/**
 * The bitonic merger: the last stage of the sorter, K = ⌈lg inputs⌉ steps.
 *
 * - The alternating form sorts any bitonic sequence when `inputs` is a power of two. At other sizes the sequence must
 *   still be bitonic with the padding after it, as one that falls and then rises is.
 * - The flip form merges two ascending runs, of which the first has 2^(K − 1) items.
 */
export function bitonicMerger(inputs: number, options: BitonicOptions = {}): Network<BitonicStep> {
  const form = checkedForm(inputs, options);
  return assemble(inputs, [...stepsFromStage(addressBits(inputs), inputs, form)]);
}

/**
 * The half-cleaner: the first step of {@link bitonicMerger}, for the same inputs. It leaves two bitonic sequences,
 * the 2^(K − 1) smallest items and then the rest.
 */
export function halfCleaner(inputs: number, options: BitonicOptions = {}): Network<BitonicStep> {
  return assemble(inputs, bitonicMerger(inputs, options).steps.slice(0, 1));
}
