// Recognises the tables and vectors of apache-arrow by their shape, so that this package need not depend on it.
import { describe } from '@bitonic/keys/internal';
import type { Rule } from '../cells.ts';
import { type Cells, type Column, gatherCells } from '../column.ts';
import type { Name } from '../property.ts';
import { canRead, readChunks } from './cells.ts';
import type { Vector } from './layout.ts';

interface Table {
  readonly numRows: number;
  readonly schema?: { readonly fields?: readonly { readonly name: string }[] };
  getChildAt?(index: number): Vector;
}

/** The columns of a Table or a RecordBatch by name, each made when it is asked for. Nothing for any other object. */
export function arrowVectors(source: object): { length: number; vectors: Record<Name, Vector> } | undefined {
  const table = source as Table;
  if (typeof table.getChildAt !== 'function' || !Array.isArray(table.schema?.fields)) return undefined;
  const vectors: Record<Name, Vector> = Object.create(null);
  for (const [index, { name }] of table.schema.fields.entries()) {
    // Of two columns with one name, Arrow too takes the first.
    if (name in vectors) continue;
    Object.defineProperty(vectors, name, { enumerable: true, get: () => table.getChildAt?.(index) });
  }
  return { length: table.numRows, vectors };
}

export function isArrowVector(value: unknown): value is Vector {
  const { type, data } = Object(value) as Partial<Vector>;
  return typeof type?.typeId === 'number' && Array.isArray(data);
}

export function arrowColumn(name: Name, { type, data }: Vector, rule: Rule): Column {
  // Other readers of the format, such as Flechette, have tables of the same shape but lay their chunks out otherwise.
  if (!data.every((chunk) => 'typeId' in chunk && 'stride' in chunk)) {
    throw new TypeError(`The column ${describe(name)} is not of apache-arrow. Pass its cells as { name: array }.`);
  }
  if (!canRead(type)) {
    throw new TypeError(
      `The column '${name}' has the Arrow type ${type}, which cannot be ordered here. ` +
        'Cast it to a number, date, time, Bool or Utf8, or pass its keys as { name: array }.',
    );
  }
  let cells: Cells | undefined;
  return {
    rule,
    *read(rows, pause) {
      cells ??= yield* readChunks(type, data, pause);
      return yield* gatherCells(cells, rows, pause);
    },
  };
}
