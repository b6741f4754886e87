import { type Columns, rowsOf } from '../columns.ts';
import { evenBounds, listOf } from '../numbers.ts';
import type { Link } from './communication/link.ts';
import { type ItemKind, itemRange } from './items/item-kind.ts';
import type { TileMerger } from './items/tile-merger.ts';

/** One rank's part in a sort, once all ranks have agreed on it. */
export interface RankSort {
  readonly link: Link;
  readonly kind: ItemKind;
  readonly merger: TileMerger;
  /** The caller's keys and values. Only read. */
  readonly rows: Columns;
  /** How many rows each rank gives, and gets back. */
  readonly counts: readonly number[];
}

/** A local sort takes scratch memory in proportion to its length, so a long one goes in this many runs. */
const RUNS = 4;
const MIN_SPLIT_LENGTH = 2 ** 18;

/** Fills `items` with a few ascending runs that hold the rows, padded at the end, and returns the runs. */
export function loadRuns({ link, kind }: RankSort, rows: Columns, position: number, items: Uint8Array): Uint8Array[] {
  const { length } = rows[0];
  const runs = length < MIN_SPLIT_LENGTH ? 1 : RUNS;
  const bounds = evenBounds(length, runs);
  return link.time('computeMs', () => {
    kind.pad(items.subarray(length * kind.bytes));
    return listOf(runs, (run) => {
      const [start, end] = [bounds[run], bounds[run + 1]];
      kind.load(rowsOf(rows, start, end), position + start, itemRange(kind, items, start, end));
      return itemRange(kind, items, start, run === runs - 1 ? items.length / kind.bytes : end);
    });
  });
}
