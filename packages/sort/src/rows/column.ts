// What the sort of rows needs of a column, wherever its cells are stored.
import type { KeyArray } from '@bitonic/keys';
import { gatherKeys } from '@bitonic/wasm';
import { createLike, inSlices, type Pause, range, type Steps } from '@bitonic/wasm/internal';
import type { Rule } from './cells.ts';

/** Cells in typed arrays, an element for each row. A row holds 0 in the arrays that its kind has no use for. */
export interface Cells {
  /** Absent if all cells are of one kind. */
  readonly kinds?: Uint8Array | undefined;
  /** The numbers, times and booleans. Where one array cannot hold them exactly, each breaks the ties of the last. */
  readonly numbers: readonly KeyArray[];
  readonly text?: TextCells | undefined;
}

/** Strings as indices into a list, which may hold equal strings more than once. */
export interface TextCells {
  readonly ids: Int32Array;
  readonly strings: string[];
}

/** Some of a table's rows, by index, or else all of them. */
export type RowList = Uint32Array | undefined;

export interface Column {
  readonly rule: Rule;
  /** The cells, if they are a typed array. */
  readonly keys?: KeyArray | undefined;
  read(rows: RowList, pause: Pause): Steps<Cells>;
  /** Throws if a value that has not been read is no cell. */
  check?(pause: Pause): Steps<void>;
}

/** A new array of `source[rows[i]]`. */
export function* gather<Source extends KeyArray>(source: Source, rows: Uint32Array, pause: Pause): Steps<Source> {
  if (!pause) return gatherKeys(source, rows);
  const result = createLike(source, rows.length);
  yield* inSlices(rows.length, pause, (start, end) =>
    gatherKeys<KeyArray>(source, rows.subarray(start, end), range(result, start, end)),
  );
  return result;
}

/** The cells of some rows. Of the strings, only those that these rows use are kept. */
export function* gatherCells(cells: Cells, rows: RowList, pause: Pause): Steps<Cells> {
  if (!rows) return cells;
  const kinds = cells.kinds && (yield* gather(cells.kinds, rows, pause));
  const numbers: KeyArray[] = [];
  for (const part of cells.numbers) numbers.push(yield* gather(part, rows, pause));
  return { kinds, numbers, text: cells.text && (yield* gatherText(cells.text, rows, pause)) };
}

function* gatherText(all: TextCells, rows: Uint32Array, pause: Pause): Steps<TextCells> {
  const text = { ids: new Int32Array(rows.length), strings: [] };
  const newIds = new Uint32Array(all.strings.length);
  yield* inSlices(rows.length, pause, (start, end) => renumber(all, rows, newIds, text, start, end));
  return text;
}

/** @param newIds For each old id, the new one plus 1, or 0 if it has none yet. */
function renumber(from: TextCells, rows: Uint32Array, newIds: Uint32Array, to: TextCells, start: number, end: number) {
  for (let i = start; i < end; i++) {
    const id = from.ids[rows[i]];
    if (newIds[id] === 0) newIds[id] = to.strings.push(from.strings[id]);
    to.ids[i] = newIds[id] - 1;
  }
}
