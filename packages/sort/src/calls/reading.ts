// argsort, argsortColumns, topK and merge: the calls that leave their arguments as they are.
import { keyTypeOf, type OrderOptions } from '@bitonic/keys';
import { checkFlag, checkInteger, checkOptions, checkOut, describe } from '@bitonic/keys/internal';
import { readExactKeys, readKeys, reordered } from '../arrays.ts';
import { type Backend, type Indices, type Steps, wait } from '../backend.ts';
import type { ArgsortOptions, ColumnOptions, KeysLike, ReadonlyKeys, TopK, TopKOptions, Values } from '../types.ts';
import { BATCH_OPTIONS, readBatchOptions, toBatch } from './batch.ts';
import { argsortBatch, positionsOf, selectBatch } from './batch-steps.ts';
import { readFlag } from './options.ts';
import { RowOrder } from './row-order.ts';

export function* argsortSteps<Out extends Uint32Array>(
  backend: Backend,
  keys: ReadonlyKeys,
  options?: ArgsortOptions<Out>,
): Steps<Out> {
  const descending = readFlag(options, 'descending', 'out', ...BATCH_OPTIONS);
  const [shape, out] = [readBatchOptions(options), options?.out];
  const batch = toBatch(keys, readKeys('keys', keys), descending, shape);
  if (out !== undefined) checkOut(out, batch.keys.length, batch.keys);
  return (yield* argsortBatch(backend, batch, out)) as Out;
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

  const table = new RowOrder(backend);
  yield* table.start(typed[0], directions[0]);
  for (let i = 1; i < typed.length; i++) {
    const { rows } = table.ties();
    if (rows.length === 0) break;
    yield* table.breakTies(yield* wait(backend.gather(typed[i], rows)), directions[i]);
  }
  return table.order;
}

function readDirections(descending: unknown, columnCount: number): boolean[] {
  if (!Array.isArray(descending)) return new Array(columnCount).fill(checkFlag('descending', descending));
  if (descending.length !== columnCount) {
    throw new RangeError(`descending must have a flag for each of ${columnCount} columns; got ${descending.length}.`);
  }
  return Array.from(descending, (flag, i) => checkFlag(`descending[${i}]`, flag));
}

export function* topKSteps<Source extends ReadonlyKeys>(
  backend: Backend,
  keys: Source,
  k: number,
  options?: TopKOptions,
): Steps<TopK<KeysLike<Source>>> {
  const smallest = readFlag(options, 'smallest', ...BATCH_OPTIONS);
  const shape = readBatchOptions(options);
  const batch = toBatch(keys, readKeys('keys', keys), !smallest, shape);
  const wanted = Math.min(checkInteger('k', k, 0), batch.rowLength);
  const indices = yield* selectBatch(backend, batch, wanted);
  const positions = positionsOf(indices, wanted, batch.rowLength);
  return { keys: (yield* reordered(backend, keys as Values, positions)) as KeysLike<Source>, indices };
}

export function* mergeSteps<Source extends ReadonlyKeys>(
  backend: Backend,
  a: Source,
  b: Source,
  options?: OrderOptions,
): Steps<KeysLike<Source>> {
  const descending = readFlag(options, 'descending');
  const [first, second] = [readExactKeys('a', a), readExactKeys('b', b)];
  if (Array.isArray(a) !== Array.isArray(b) || keyTypeOf(first) !== keyTypeOf(second)) {
    throw new TypeError(`b must be ${describe(a)}, as a is; got ${describe(b)}.`);
  }
  const merged = yield* wait(backend.merge(first, second, descending));
  if (!Array.isArray(a)) return merged as KeysLike<Source>;
  const numbers = new Array<number | bigint>(merged.length);
  for (let i = 0; i < merged.length; i++) numbers[i] = merged[i];
  return numbers as KeysLike<Source>;
}
