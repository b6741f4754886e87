// Chooses how rows are sorted.
import { identity } from '@bitonic/wasm/internal';
import { smallestExact } from '../arrays.ts';
import { type Backend, type Indices, type Steps, wait } from '../backend.ts';
import { ArrayColumn, BLOCK_ROWS } from './array-column.ts';
import { sortByCodes } from './by-codes.ts';
import { sortFewRows, sortPresortedRows } from './by-comparing.ts';
import type { Column } from './column.ts';
import { hasNegativeZero } from './number-fields.ts';
import { selectCandidates } from './select.ts';

/** A selection repays itself when it leaves out all but one in this many rows. */
const ROWS_PER_SELECTED = 4;

/** The first `limit` indices of the stable order of `length` rows. `limit` is at most `length`. */
export function* orderRows(
  backend: Backend,
  columns: Column[],
  length: number,
  limit: number = length,
): Steps<Indices> {
  const order = yield* orderAtLeast(backend, columns, length, limit);
  // Whether a value that is no cell is an error must not depend on which rows happened to tie.
  for (const column of columns) if (column.check) yield* column.check(backend.pause);
  return order.length > limit ? order.slice(0, limit) : order;
}

function* orderAtLeast(backend: Backend, columns: Column[], length: number, limit: number): Steps<Indices> {
  if (limit === 0 || columns.length === 0) return identity(limit);
  const selects = limit * ROWS_PER_SELECTED <= length;

  if (columns.every((column) => column instanceof ArrayColumn)) {
    const [{ keys, rule }] = columns;
    if (columns.length === 1 && keys && (rule.signedZeros || !hasNegativeZero(keys))) {
      const typed = smallestExact(keys);
      return yield* wait(
        selects ? backend.select(typed, limit, rule.descending) : backend.argsort(typed, rule.descending),
      );
    }
    // Typed columns are quicker to encode than to compare, however few or well ordered their rows are.
    if (columns.some((column) => !column.keys)) {
      if (length <= BLOCK_ROWS) return yield* sortFewRows(columns, length);
      const order = selects ? undefined : yield* sortPresortedRows(columns, length, backend.pause);
      if (order) return order;
    }
  }
  const candidates = selects ? yield* selectCandidates(backend, columns, length, limit) : undefined;
  return yield* sortByCodes(backend, columns, length, candidates);
}
