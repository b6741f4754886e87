// A column in JavaScript arrays: a property of each row, or an array of cells, typed or plain.
import { isKeyArray, type KeyArray } from '@bitonic/keys';
import { describe } from '@bitonic/keys/internal';
import { inSlices, type Pause, type Steps } from '@bitonic/wasm/internal';
import { CellWriter } from './cell-writer.ts';
import { kindOf, type Rule, UNSORTABLE } from './cells.ts';
import { type Cells, type Column, gatherCells, type RowList } from './column.ts';

export type Name = string | number;

export class ArrayColumn implements Column {
  readonly rule: Rule;
  /** The cells, if they are a typed array. */
  readonly keys: KeyArray | undefined;
  /** Whether every value is known to be a cell. */
  checked: boolean;
  readonly #items: ArrayLike<unknown>;
  readonly #length: number;
  readonly #property: Name | undefined;
  readonly #nameCell: (row: number) => string;

  /**
   * @param nameCell What an error calls the cell of a row.
   * @param property Absent if the items are the cells themselves.
   */
  constructor(items: ArrayLike<unknown>, rule: Rule, nameCell: (row: number) => string, property?: Name) {
    this.rule = rule;
    this.keys = isKeyArray(items) ? items : undefined;
    this.checked = this.keys !== undefined;
    this.#items = items;
    this.#length = items.length;
    this.#property = property;
    this.#nameCell = nameCell;
  }

  cellAt(row: number): unknown {
    const item = this.#items[row] as Record<Name, unknown> | null | undefined;
    return this.#property === undefined ? item : item?.[this.#property];
  }

  /** The kind of a row's cell. Throws if it is no cell. */
  kindAt(row: number, cell: unknown): number {
    const kind = kindOf(cell);
    if (kind !== UNSORTABLE) return kind;
    throw new TypeError(
      `${this.#nameCell(row)} must be a number, bigint, Date, string, boolean, null or undefined; ` +
        `got ${describe(cell)}. Order by a key that is one of those.`,
    );
  }

  *read(rows: RowList, pause: Pause): Steps<Cells> {
    if (this.keys) return yield* gatherCells({ numbers: [this.keys] }, rows, pause);
    const length = rows?.length ?? this.#length;
    const writer = new CellWriter(length);
    yield* inSlices(length, pause, (start, end) => this.#readSlice(rows, writer, start, end));
    this.checked ||= rows === undefined;
    return writer.finish();
  }

  #readSlice(rows: RowList, writer: CellWriter, start: number, end: number): void {
    for (let i = start; i < end; i++) {
      const row = rows ? rows[i] : i;
      const cell = this.cellAt(row);
      writer.write(i, cell, this.kindAt(row, cell));
    }
  }

  *check(pause: Pause): Steps<void> {
    if (!this.checked) yield* inSlices(this.#length, pause, (start, end) => this.#checkSlice(start, end));
  }

  #checkSlice(start: number, end: number): void {
    for (let row = start; row < end; row++) this.kindAt(row, this.cellAt(row));
  }
}

/** Calls a key function once for each item, in order. While its results are numbers, they are kept unboxed. */
export function* callKeyFunction<Item>(
  items: ArrayLike<Item>,
  keyOf: (item: Item, index: number) => unknown,
  pause: Pause,
): Steps<Float64Array | unknown[]> {
  const { length } = items;
  const numbers = new Float64Array(length);
  let cells: unknown[] | undefined;
  yield* inSlices(length, pause, (start, end) => {
    for (let i = start; i < end; i++) {
      const cell = keyOf(items[i], i);
      if (typeof cell === 'number' && !cells) numbers[i] = cell;
      else {
        cells ??= withRoom(numbers, i);
        cells[i] = cell;
      }
    }
  });
  return cells ?? numbers;
}

/** A plain array as long as `numbers`, which holds the first `count` of them. */
function withRoom(numbers: Float64Array, count: number): unknown[] {
  const cells = new Array<unknown>(numbers.length);
  for (let i = 0; i < count; i++) cells[i] = numbers[i];
  return cells;
}
