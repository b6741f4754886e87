import type { HalfType, KeyArray, OrderOptions } from '@bitonic/keys';
import type { TextOptions } from './rows/types.ts';

/** Keys that a call may reorder: any typed array, or an array of numbers. */
export type Keys = KeyArray | number[];

/** Keys that a call only reads. */
export type ReadonlyKeys = KeyArray | readonly number[];

/** Strings for `sort` and `argsort`. Nullish ones go last, in both directions. */
export type TextKeys = (string | null | undefined)[];

/** New keys of the same kind as `Source`. A Node `Buffer` gives a plain `Uint8Array`. */
export type KeysLike<Source extends ReadonlyKeys> = Source extends readonly number[]
  ? number[]
  : Source extends Uint8Array
    ? Uint8Array<ArrayBuffer>
    : Source extends { slice(): infer Copy }
      ? Copy
      : never;

/** What travels with keys: any typed array, or an array of anything. */
export type Values = KeyArray | unknown[];

/** What `sortBy` sorts by. One call takes numbers and bigints, or Dates, or strings, or booleans, and nullish keys. */
export type SortKey = number | bigint | Date | string | boolean | null | undefined;

/** How `sort`, `argsort` and `topK` read their keys. */
export interface BatchOptions {
  /**
   * Takes the keys as rows of this length, like the last axis of a tensor, and works on each row apart. Indices then
   * count from their row's start. It must divide the count of keys. Default: all keys are one row.
   */
  readonly rowLength?: number | undefined;
  /** Says that the keys, a Uint16Array, hold the bits of 16-bit floats of this format. */
  readonly keyType?: HalfType | undefined;
}

/** How `sort` sorts. */
export interface SortOptions extends OrderOptions, TextOptions, BatchOptions {}

/** How `argsort` sorts. */
export interface ArgsortOptions<Out extends Uint32Array = Uint32Array> extends SortOptions {
  /** Receives the indices, and is returned. It has one element for each key, and shares no memory with them. */
  readonly out?: Out | undefined;
}

/** How `argsortColumns` sorts. */
export interface ColumnOptions {
  /** Largest first: one flag for all columns, or one for each. Default `false`. */
  readonly descending?: boolean | readonly boolean[] | undefined;
}

/** How `sortSegments` sorts. */
export interface SegmentOptions extends OrderOptions {
  /** One value for each key, moved with it. Equal keys then keep their order. */
  readonly values?: Values | undefined;
}

/** Which keys `topK` picks. */
export interface TopKOptions extends BatchOptions {
  /** Picks the smallest keys, not the largest. Default `false`. */
  readonly smallest?: boolean | undefined;
}

/** What `topK` picked, best first. With `rowLength`, row after row. */
export interface TopK<Picked> {
  /** The keys, in a new array. */
  keys: Picked;
  /** Where each stands in the input, or with `rowLength` in its row. */
  indices: Uint32Array<ArrayBuffer>;
}
