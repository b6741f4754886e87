// Finds the column of each criterion in an array of rows, an object of columns or an Arrow table.
import { isKeyArray } from '@bitonic/keys';
import { describe } from '@bitonic/keys/internal';
import type { Pause, Steps } from '@bitonic/wasm/internal';
import { checkArray } from '../arrays.ts';
import { ArrayColumn, callKeyFunction } from './array-column.ts';
import { arrowColumn, arrowVectors, isArrowVector } from './arrow/column.ts';
import type { Column } from './column.ts';
import type { Criterion } from './criteria.ts';
import type { Name } from './property.ts';

/** An error lists the names of this many rows, and at most this many of them. */
const LISTED_ROWS = 1000;
const LISTED_NAMES = 50;

export interface Table {
  readonly length: number;
  /** One for each criterion. */
  readonly columns: Column[];
}

export function* openSource(source: unknown, criteria: Criterion[], pause: Pause): Steps<Table> {
  if (Array.isArray(source)) return yield* openRows(source, criteria, pause);
  if (typeof source !== 'object' || source === null || (Symbol.iterator in source && !('schema' in source))) {
    throw new TypeError(
      `source must be an array of rows, an object of columns or an Arrow Table; got ${describe(source)}. ` +
        'Pass one column as { column }, and any other iterable as [...rows].',
    );
  }
  const arrow = arrowVectors(source);
  const table = openColumns(arrow?.vectors ?? (source as Record<Name, unknown>), criteria);
  return arrow ? { ...table, length: arrow.length } : table;
}

export function* openRows(rows: readonly unknown[], criteria: Criterion[], pause: Pause): Steps<Table> {
  const { length } = rows;
  for (const { key } of criteria) {
    if (typeof key === 'function' || length === 0 || rows.some((row) => key in Object(row))) continue;
    throw unknownName('row', key, rows.slice(0, LISTED_ROWS).flatMap(namesOf));
  }
  const columns: Column[] = [];
  for (const { key, rule } of criteria) {
    if (typeof key === 'function') {
      const cells = yield* callKeyFunction(rows, (row) => key(row), rule, pause);
      columns.push(new ArrayColumn(cells, rule, (row) => `The key of rows[${row}]`));
    } else columns.push(new ArrayColumn(rows, rule, (row) => `rows[${row}].${key}`, key));
  }
  return { length, columns };
}

function openColumns(source: Record<Name, unknown>, criteria: Criterion[]): Table {
  const names = Object.keys(source);
  const isBare = [Object.prototype, null].includes(Object.getPrototypeOf(source));
  if (names.length === 0 && isBare) return { length: 0, columns: [] };
  let first: { name: Name; length: number } | undefined;
  function take(name: Name): ArrayLike<unknown> {
    const cells = source[name];
    // A function is a method that the object inherits, such as `constructor`.
    if (!(name in source) || typeof cells === 'function') throw unknownName('column', name, names);
    if (!isArrowVector(cells)) checkArray(`The column '${name}'`, cells);
    const { length } = cells as ArrayLike<unknown>;
    first ??= { name, length };
    if (length === first.length) return cells as ArrayLike<unknown>;
    throw new RangeError(`The column '${name}' must have ${first.length} rows, as '${first.name}' has; got ${length}.`);
  }

  const columns = criteria.map(({ key, rule }) => {
    if (typeof key === 'function') {
      throw new TypeError('A key function needs an array of rows. Name a column, or add one that holds the keys.');
    }
    const cells = take(key);
    return isArrowVector(cells)
      ? arrowColumn(key, cells, rule)
      : new ArrayColumn(cells, rule, (row) => `${key}[${row}]`);
  });
  const anyColumn = () => names.find((name) => isKeyArray(source[name]) || Array.isArray(source[name])) ?? names[0];
  return { length: (first ?? take(anyColumn())).length, columns };
}

function namesOf(row: unknown): string[] {
  return typeof row === 'object' && row !== null ? Object.keys(row) : [];
}

function unknownName(holder: 'row' | 'column', name: Name, found: string[]): RangeError {
  const names = [...new Set(found)];
  const list = names.slice(0, LISTED_NAMES).map(describe).join(', ') + (names.length > LISTED_NAMES ? ', …' : '');
  const remedy = names.length > 0 ? `The names are ${list}.` : 'They have no names; order them by a key function.';
  return new RangeError(`No ${holder} has the name ${describe(name)}. ${remedy}`);
}
