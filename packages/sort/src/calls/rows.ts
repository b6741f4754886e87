// argsortBy, orderBy and argsortColumns: the calls that order the rows of a table.
import { checkFlag, checkInteger, checkOptions, checkOut, describe } from '@bitonic/keys/internal';
import { pick } from '@bitonic/wasm/internal';
import { checkUnresized, commit, readKeys } from '../arrays.ts';
import type { Backend, Indices, Steps } from '../backend.ts';
import { ArrayColumn } from '../rows/array-column.ts';
import { readCriteria, readRule } from '../rows/criteria.ts';
import { orderRows } from '../rows/order.ts';
import { openRows, openSource } from '../rows/sources.ts';
import type { ArgsortByOptions, OrderByOptions } from '../rows/types.ts';
import type { ColumnOptions, ReadonlyKeys } from '../types.ts';

export function* argsortBySteps<Out extends Uint32Array>(
  backend: Backend,
  source: object,
  criteria: unknown,
  options?: ArgsortByOptions<Out>,
): Steps<Out> {
  checkOptions(options, ['limit', 'out']);
  const [limit, out] = [readLimit(options), options?.out];
  const { length, columns } = yield* openSource(source, readCriteria(criteria), backend.pause);
  const wanted = Math.min(limit, length);
  if (out !== undefined) checkOut(out, wanted);
  const order = yield* orderRows(backend, columns, length, wanted);
  if (Array.isArray(source)) checkUnresized('source', source, length);
  if (out === undefined) return order as Uint32Array as Out;
  commit(backend, ['out', out, order]);
  return out;
}

export function* orderBySteps<Row>(
  backend: Backend,
  rows: readonly Row[],
  criteria: unknown,
  options?: OrderByOptions,
): Steps<Row[]> {
  checkOptions(options, ['limit']);
  const limit = readLimit(options);
  if (!Array.isArray(rows)) {
    throw new TypeError(
      `rows must be an array; got ${describe(rows)}. Pass an iterable as [...rows], and columns to argsortBy.`,
    );
  }
  const { length, columns } = yield* openRows(rows, readCriteria(criteria), backend.pause);
  const order = yield* orderRows(backend, columns, length, Math.min(limit, length));
  const ordered = yield* pick<Row>(rows, order, backend.pause);
  checkUnresized('rows', rows, length);
  return ordered;
}

function readLimit({ limit = Infinity }: OrderByOptions = {}): number {
  return limit === Infinity ? limit : checkInteger('limit', limit, 0);
}

export function* argsortColumnsSteps(
  backend: Backend,
  columns: readonly ReadonlyKeys[],
  options?: ColumnOptions,
): Steps<Indices> {
  checkOptions(options, ['descending']);
  const descending = options?.descending;
  if (!Array.isArray(columns)) {
    throw new TypeError(`columns must be an array of columns, such as [years, prices]; got ${describe(columns)}.`);
  }
  if (columns.length === 0) throw new RangeError('columns must hold at least one column; got none.');
  const directions = readDirections(descending, columns.length);
  const typed = Array.from(columns, (column, i) => readKeys(`columns[${i}]`, column));
  const { length } = typed[0];
  const odd = typed.findIndex((column) => column.length !== length);
  if (odd >= 0) {
    throw new RangeError(`columns[${odd}] must have ${length} rows, as columns[0] has; got ${typed[odd].length}.`);
  }
  const rules = directions.map((flag) => readRule({ descending: flag }, true));
  const table = typed.map((keys, i) => new ArrayColumn(keys, rules[i], (row) => `columns[${i}][${row}]`));
  return yield* orderRows(backend, table, length);
}

function readDirections(descending: unknown, columnCount: number): boolean[] {
  if (!Array.isArray(descending)) return new Array(columnCount).fill(checkFlag('descending', descending));
  if (descending.length !== columnCount) {
    throw new RangeError(`descending must have a flag for each of ${columnCount} columns; got ${descending.length}.`);
  }
  return Array.from(descending, (flag, i) => checkFlag(`descending[${i}]`, flag));
}
