import { MAX_INPUTS } from './bits.ts';
import { requireInteger, show, wrongType } from './checks.ts';

/**
 * Two indices: the one that receives the smaller item, then the one that receives the larger. The comparator
 * descends when `min > max`.
 */
export type Comparator = readonly [min: number, max: number];

/** A step of a bitonic network: it pairs indices that differ in one address bit. */
export interface BitonicStep {
  /** Tells the kinds of step apart. */
  readonly kind: 'bitonic';
  /** The stage, from 1. Stage `s` merges blocks of 2^s items, in steps on the bits `s - 1` down to 0. */
  readonly stage: number;
  /** The address bit, from 0. Index `i` meets `i ^ (1 << bit)`. */
  readonly bit: number;
  /** Whether every lower bit is inverted too, so that `i` meets its mirror image `i ^ ((2 << bit) - 1)`. */
  readonly flip: boolean;
  /** Whether the stage's first block descends. */
  readonly descending: boolean;
  /** Whether each further block takes the opposite direction to the one before it. */
  readonly alternates: boolean;
}

/** A step of Batcher's odd-even merge sort. Every comparator ascends. */
export interface OddEvenStep {
  /** Tells the kinds of step apart. */
  readonly kind: 'odd-even';
  /** The stage, from 1. Stage `s` merges blocks of 2^s items. */
  readonly stage: number;
  /** The comparators join indices that are 2^bit apart. */
  readonly bit: number;
}

/** A step whose comparators are written out. */
export interface ListedStep {
  /** Tells the kinds of step apart. */
  readonly kind: 'listed';
  /** The comparators. No two share an index. */
  readonly comparators: readonly Comparator[];
}

/** Comparators that share no index, and so can all run at once. */
export type Step = BitonicStep | OddEvenStep | ListedStep;

/**
 * A comparator network, as plain data that survives JSON and `postMessage`. It holds a rule for each step and not
 * the comparators, which {@link stepComparators} produces on demand.
 */
export interface Network<S extends Step = Step> {
  /** The number of items that it takes. */
  readonly inputs: number;
  /** The number of steps. */
  readonly depth: number;
  /** The number of comparators in all steps. It is exact below 2^53, which covers 2^44 inputs. */
  readonly comparatorCount: number;
  /** The steps, in the order in which they run. */
  readonly steps: readonly S[];
}

/** Throws unless `inputs` is a possible size for a network. */
export function requireInputs(inputs: unknown): void {
  requireInteger('inputs', inputs, 0, MAX_INPUTS);
}

/** Throws unless `network` has the shape of a network. */
export function requireNetwork(network: Network): void {
  if (!Array.isArray(network?.steps)) throw wrongType('network', 'a network such as bitonicNetwork(8)', network);
  requireInputs(network.inputs);
}

/** Throws unless `pair` is two different indices below `inputs`. */
export function requireComparator(pair: Comparator, inputs: number): void {
  if (!Array.isArray(pair) || pair.length !== 2)
    throw wrongType('A comparator', 'a pair of indices such as [0, 1]', pair);
  const name = `[${pair.map(show).join(', ')}]`;
  for (const index of pair) requireInteger(`Each index of comparator ${name}`, index, 0, inputs - 1);
  if (pair[0] === pair[1]) throw new RangeError(`Comparator ${name} joins an index to itself; use two indices.`);
}

/** Throws unless `step` can run on `inputs` items. A network is plain data, so it may have been edited or typed in. */
export function requireStep(step: Step, inputs: number): void {
  if (step?.kind === 'bitonic' || step?.kind === 'odd-even') {
    requireInteger('step.stage', step.stage, 1, Math.log2(MAX_INPUTS));
    requireInteger('step.bit', step.bit, 0, step.stage - 1);
  } else if (step?.kind === 'listed' && Array.isArray(step.comparators)) {
    for (const pair of step.comparators) requireComparator(pair, inputs);
    if (new Set(step.comparators.flat()).size < 2 * step.comparators.length) {
      throw new RangeError('step uses an index twice; let customNetwork arrange the comparators into steps.');
    }
  } else {
    throw wrongType('step', "one of a network's steps", step);
  }
}
