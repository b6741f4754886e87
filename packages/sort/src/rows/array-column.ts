// A column in JavaScript arrays: a property of each row, or an array of cells, typed or plain.
import { isKeyArray, type KeyArray } from '@bitonic/keys';
import { describe } from '@bitonic/keys/internal';
import { inSlices, type Pause, type Steps } from '@bitonic/wasm/internal';
import { CellWriter } from './cell-writer.ts';
import { isCell, type Rule } from './cells.ts';
import { type Cells, type Column, gatherCells, type RowList } from './column.ts';
import { type Name, placeOf, readProperties } from './property.ts';

/**
 * Cells are fetched this many at a time, by loops so short that the processor overlaps their cache misses. The rows of
 * a block then stay in the cache for the slower work on them.
 */
export const BLOCK_ROWS = 256;

export class ArrayColumn implements Column {
  readonly rule: Rule;
  readonly keys: KeyArray | undefined;
  /** Whether every value is known to be a cell. */
  checked: boolean;
  readonly #items: ArrayLike<unknown>;
  readonly #length: number;
  readonly #property: Name | undefined;
  readonly #place: number;
  readonly #block: unknown[] = [undefined];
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
    this.#place = property === undefined ? 0 : placeOf(property);
    this.#nameCell = nameCell;
  }

  /** One row's cell, unchecked. */
  cellAt(row: number): unknown {
    const item = this.#items[row] as Record<Name, unknown> | null | undefined;
    return this.#property === undefined ? item : item?.[this.#property];
  }

  /**
   * The cells of up to a block of the listed rows, at the start of an array that the next call overwrites.
   * @throws TypeError if one of them is no cell.
   */
  fetch(rows: RowList, start: number, end: number): unknown[] {
    const block = this.fetchUnchecked(rows, start, end);
    for (let i = 0; i < end - start; i++) {
      if (!isCell(block[i])) throw this.noCell(block[i], rows?.[start + i] ?? start + i);
    }
    return block;
  }

  /** Like {@link fetch}, for a caller that checks the values itself. */
  fetchUnchecked(rows: RowList, start: number, end: number): unknown[] {
    const [block, items, count, property] = [this.#block, this.#items, end - start, this.#property];
    if (rows) {
      for (let i = 0; i < count; i++) block[i] = items[rows[start + i]];
      if (property !== undefined) readProperties(block, 0, count, property, this.#place, block);
    } else if (property !== undefined) readProperties(items, start, count, property, this.#place, block);
    else for (let i = 0; i < count; i++) block[i] = items[start + i];
    return block;
  }

  /** The error for a row whose value is no cell. */
  noCell(value: unknown, row: number): TypeError {
    return new TypeError(
      `${this.#nameCell(row)} must be a number, bigint, Date, string, boolean, null or undefined; got ` +
        `${describe(value)}. Order by a key that is one of those.`,
    );
  }

  *read(rows: RowList, pause: Pause): Steps<Cells> {
    if (this.keys) return yield* gatherCells({ numbers: [this.keys] }, rows, pause);
    const length = rows?.length ?? this.#length;
    const writer = new CellWriter(length);
    yield* inBlocks(length, pause, (start, end) => writer.append(this.fetch(rows, start, end), end - start));
    this.checked ||= rows === undefined;
    return writer.finish();
  }

  *check(pause: Pause): Steps<void> {
    if (!this.checked) yield* inBlocks(this.#length, pause, (start, end) => this.fetch(undefined, start, end));
  }
}

/** Calls `work` on each block of `length` rows. */
export function inBlocks(length: number, pause: Pause, work: (start: number, end: number) => unknown): Steps<void> {
  return inSlices(length, pause, (start, end) => {
    for (; start < end; start += BLOCK_ROWS) work(start, Math.min(end, start + BLOCK_ROWS));
  });
}

/**
 * Calls a key function once for each item, in order. Numbers alone come back as a typed array, which is quicker to
 * fill and to sort. NaN stands there for nullish keys, if those go last and no key is a NaN.
 */
export function* callKeyFunction<Item>(
  items: ArrayLike<Item>,
  keyOf: (item: Item, index: number) => unknown,
  { nullsFirst }: Rule,
  pause: Pause,
): Steps<KeyArray | unknown[]> {
  const { length } = items;
  const numbers = new Float64Array(length);
  let meaningOfNaN: 'NaN' | 'null' | undefined = nullsFirst ? 'NaN' : undefined;
  let cells: unknown[] | undefined;

  function storeOther(index: number, cell: unknown): void {
    const meaning = Number.isNaN(cell) ? 'NaN' : cell === null || cell === undefined ? 'null' : undefined;
    meaningOfNaN ??= meaning;
    if (meaning !== undefined && meaning === meaningOfNaN) numbers[index] = NaN;
    else {
      cells = toCells(numbers, index, meaningOfNaN === 'null' ? null : NaN);
      cells[index] = cell;
    }
  }

  yield* inSlices(length, pause, (start, end) => {
    for (let i = start; i < end; i++) {
      const cell = keyOf(items[i], i);
      if (cells) cells[i] = cell;
      else if (typeof cell === 'number' && !Number.isNaN(cell)) numbers[i] = cell;
      else storeOther(i, cell);
    }
  });
  if (!cells) return numbers;
  return cells.every(isInt64) ? new BigInt64Array(cells) : cells;
}

/** A plain array as long as `numbers`, which holds the first `count` of them. */
function toCells(numbers: Float64Array, count: number, forNaN: unknown): unknown[] {
  const cells = new Array<unknown>(numbers.length);
  for (let i = 0; i < count; i++) cells[i] = Number.isNaN(numbers[i]) ? forNaN : numbers[i];
  return cells;
}

function isInt64(cell: unknown): cell is bigint {
  return typeof cell === 'bigint' && BigInt.asIntN(64, cell) === cell;
}
