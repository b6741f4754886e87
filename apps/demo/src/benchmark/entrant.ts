import type { Attempt } from '@bitonic/bench/harness';
import type { Keys } from '@bitonic/testkit';
import type { Backend, BenchmarkSettings } from './report.ts';

export interface Input {
  /** Every entrant reads these, so none may change them. */
  readonly keys: Keys;
  /** The offsets of the keys' segments, for the operation that sorts those. */
  readonly offsets: Uint32Array;
  /** Throws a {@link WrongResult} unless `output` is the operation's result, bit for bit. */
  verify(output: Keys): void;
}

export class WrongResult extends Error {}

/** An entrant, ready for keys of one length. */
export interface Runner {
  /** Does what is not to be timed. */
  prepare(input: Input): Attempt | Promise<Attempt>;
  close?(): void;
}

/** One algorithm on one back end. */
export interface Entrant {
  readonly backend: Backend;
  readonly algorithm: string;
  open(settings: BenchmarkSettings, size: number): Promise<Runner>;
}
