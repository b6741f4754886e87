import type { Columns } from '../../columns.ts';

/**
 * What the ranks sort and send: items of a fixed size, in plain bytes. Items that tie are identical, so any way of
 * sorting them gives the same bits. "Ascending" here is the order that the caller asked for.
 */
export interface ItemKind {
  /** The size of one item. */
  readonly bytes: number;
  /** The most items that one rank can sort. */
  readonly maxLength: number;
  /**
   * Turns rows into ascending items.
   * @param position The first row's place among the rows of all ranks.
   */
  load(rows: Columns, position: number, items: Uint8Array): void;
  /** Turns items back into rows. They lie in `items` itself, or else in what `createRows` returns. */
  unload(items: Uint8Array, createRows: () => Columns): Columns;
  /** Fills with an item that no other follows. */
  pad(items: Uint8Array): void;
  /** The test of whether item `i` of `a` goes strictly before item `j` of `b`. */
  before(a: Uint8Array, b: Uint8Array): (i: number, j: number) => boolean;
  /** Merges ascending runs into `into`, which may overlap them. `scratch` gives memory of at least so many bytes. */
  mergeRuns(runs: readonly Uint8Array[], into: Uint8Array, scratch: (bytes: number) => Uint8Array): void;
  /** Sorts each group of `groupLength` items in place. `scratch` is at least as large as `items`. */
  sortGroups(items: Uint8Array, groupLength: number, scratch: Uint8Array): void;
}

/** Items `start` up to `end`, not copied. */
export function itemRange(kind: ItemKind, items: Uint8Array, start: number, end: number): Uint8Array {
  return items.subarray(start * kind.bytes, end * kind.bytes);
}
