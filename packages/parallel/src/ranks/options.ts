import type { KeyArray, OrderOptions } from '@bitonic/keys';
import { checkChoice, checkKeyArray } from '@bitonic/keys/internal';
import { possibleStrategies, type Strategy } from '@bitonic/layout';

/**
 * How the ranks sort.
 *
 * - `'blocked'`: Blocked-Merge. Pairs of ranks swap all their keys at each step between ranks.
 * - `'cyclic-blocked'`: two remaps for each stage between ranks.
 * - `'smart'`, `'smart-tail'`, `'smart-middle'`: Ionescu's layouts, with the fewest remaps.
 * - `'min-volume'`: layouts found by a search for the fewest keys sent.
 * - `'sample'`: sample sort, which moves each key once but must first agree on splitters.
 * - `'auto'`: the least communication time under the LogGP model.
 */
export type ParallelStrategy = 'auto' | 'sample' | Strategy;

/** A strategy that can run: what 'auto' resolves to. */
export type ConcreteStrategy = Exclude<ParallelStrategy, 'auto'>;

/** The LogGP parameters of a communicator, in milliseconds. */
export interface NetworkModel {
  /** L: the time that a message spends in the network. */
  readonly latency: number;
  /** o: the time that a rank spends sending or receiving a message. */
  readonly overhead: number;
  /** g: the least time between two messages from one rank. */
  readonly gap: number;
  /** G: the time that each byte adds to a long message. */
  readonly gapPerByte: number;
}

/** How {@link parallelSort} sorts. Every rank must give the same options, apart from its own `values`. */
export interface ParallelOptions<Values extends KeyArray | undefined = KeyArray | undefined> extends OrderOptions {
  /** Default `'auto'`. */
  readonly strategy?: ParallelStrategy | undefined;
  /** Move with their keys, and make the sort stable across ranks. As many as the keys. */
  readonly values?: Values;
  /** What 'auto' chooses by. Default: {@link calibrate} measures it, once for each communicator. */
  readonly model?: NetworkModel | undefined;
  /** `'short'` sends each key as a message of its own, to show what that costs. Default `'long'`. */
  readonly messages?: 'long' | 'short' | undefined;
  /**
   * `'separate'` packs and unpacks a remap's messages in passes of their own, and sorts between them, to show what
   * that costs. It changes nothing for 'blocked' and 'sample'. Default `'fused'`.
   */
  readonly packing?: 'fused' | 'separate' | undefined;
}

/** What one rank did. The counts leave out the small messages in which ranks agree on options and splitters. */
export interface ParallelStats {
  /** The rounds in which keys moved between ranks. */
  readonly remaps: number;
  /** The keys that this rank sent to others, padding included. */
  readonly volume: number;
  /** The messages that carried them. */
  readonly messages: number;
  /** Milliseconds spent sorting and merging. */
  readonly computeMs: number;
  /** Milliseconds spent writing sorted keys to where they go next. */
  readonly packMs: number;
  /** Milliseconds spent bringing received keys to where they are sorted. What a merge reads itself counts as computing. */
  readonly unpackMs: number;
  /** Milliseconds spent sending, receiving and waiting for other ranks. */
  readonly transferMs: number;
}

/** One rank's part of the sorted whole. */
export interface ParallelResult<Keys extends KeyArray, Values extends KeyArray | undefined = undefined> {
  /** A new array, as long as the rank's input. It follows the previous rank's in the order. */
  readonly keys: Keys;
  /** A new array of the keys' values, if there were any. */
  readonly values: Values;
  /** The strategy that ran. */
  readonly strategy: Exclude<ParallelStrategy, 'auto'>;
  /** What this rank sent, and how it spent its time. */
  readonly stats: ParallelStats;
}

export function readStrategy(strategy: unknown = 'auto'): ParallelStrategy {
  return checkChoice('strategy', strategy, ['auto', 'sample', ...possibleStrategies({ keys: 1, processors: 1 })]);
}

export function checkValues(values: KeyArray, keys: KeyArray): void {
  checkKeyArray('values', values);
  if (values.length === keys.length) return;
  throw new RangeError(`values must have the length of keys, ${keys.length}; got ${values.length}.`);
}
