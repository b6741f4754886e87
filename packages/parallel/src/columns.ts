import { keyTypeOf } from '@bitonic/keys';
import { type Columns, createLike } from '@bitonic/wasm/internal';
import { keysOf } from './bytes.ts';

export { type Columns, rowsOf } from '@bitonic/wasm/internal';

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
