import { type KeyArray, keyTypeOf } from '@bitonic/keys';
import { copyShared, createLike, range } from '@bitonic/wasm/internal';
import { keysOf } from './bytes.ts';

/** Keys, then the values that move with them, if any. */
export type Columns = readonly KeyArray[];

/** Rows `start` up to `end` of every column, not copied. */
export function rowsOf(columns: Columns, start: number, end: number): Columns {
  return columns.map((column) => range(column, start, end));
}

/** Copies rows into `to`, from row `at` on. */
export function copyRows(rows: Columns, to: Columns, at: number, valuesOnly: boolean): void {
  for (let column = Number(valuesOnly); column < rows.length; column++) copyShared(rows[column], to[column], at);
}

/** New columns of the types of `models`. */
export function createColumns(models: Columns, length: number): Columns {
  return models.map((model) => createLike(model, length));
}

/** Columns of the types of `models`, one after the other in `memory`. */
export function columnsIn(memory: Uint8Array, models: Columns, length: number): Columns {
  const valuesStart = 8 * Math.ceil((length * models[0].BYTES_PER_ELEMENT) / 8);
  return models.map((model, column) => {
    const start = column * valuesStart;
    return keysOf(keyTypeOf(model), memory.subarray(start, start + length * model.BYTES_PER_ELEMENT));
  });
}
