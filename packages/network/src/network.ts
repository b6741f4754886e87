import { MAX_INPUTS } from './bits.ts';
import { requireInteger, wrongType } from './checks.ts';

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
