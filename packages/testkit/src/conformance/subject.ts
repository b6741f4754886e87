import type { Keys } from '../arrays.ts';

/** A result, or a promise of it. */
export type Eventually<Result> = Result | Promise<Result>;

/** The options of most calls. */
export interface Order {
  /** Largest first. */
  descending: boolean;
}

/**
 * What is under test, in the shape of `@bitonic/sort`. Any function may be absent or asynchronous. Every array that
 * the suite passes is a view into a larger buffer, between guard words.
 */
export interface Subject {
  /** Sorts in place. */
  sort?(keys: Keys, options: Order): unknown;
  /** Returns the stable order and leaves the keys. */
  argsort?(keys: Keys, options: Order): Eventually<Uint32Array>;
  /** Returns the stable order of rows. The columns have different key types. */
  argsortColumns?(columns: Keys[], options: { descending: boolean | boolean[] }): Eventually<Uint32Array>;
  /** Sorts both in place, stably. */
  sortPairs?(keys: Keys, values: Keys, options: Order): unknown;
  /** Sorts each segment in place. The first offset may be above 0 and the last below the length. */
  sortSegments?(keys: Keys, offsets: Uint32Array, options: Order & { values?: Keys }): unknown;
  /** Returns the best `k`, best first. `k` may be 0 or past the end. */
  topK?(keys: Keys, k: number, options: { smallest: boolean }): Eventually<{ keys: unknown; indices: Uint32Array }>;
  /** Returns a new array from two sorted ones. */
  merge?(a: Keys, b: Keys, options: Order): unknown;
  /** Sorts items in place, stably, by a number or a bigint. */
  sortBy?<Item>(items: Item[], keyOf: (item: Item) => number | bigint, options: Order): unknown;
}

/** The name of one of a subject's functions. */
export type Call = keyof Subject;

/** One named test. It passes if `run` resolves. */
export interface Case {
  /** States the behaviour. */
  readonly name: string;
  /** Rejects with an error that names the input and the seed. */
  run(): Promise<void>;
}
