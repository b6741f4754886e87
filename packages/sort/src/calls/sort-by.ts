import { checkOptions, describe } from '@bitonic/keys/internal';
import { checkArray, checkUnchanged, checkWritable, commit, reordered } from '../arrays.ts';
import type { Backend, Steps } from '../backend.ts';
import { ArrayColumn, callKeyFunction } from '../rows/array-column.ts';
import { isDate } from '../rows/cells.ts';
import { CELL_OPTIONS, checkKeyFunction, readRule } from '../rows/criteria.ts';
import { orderRows } from '../rows/order.ts';
import type { CellOptions } from '../rows/types.ts';
import type { SortKey, Values } from '../types.ts';

export function* sortBySteps<Items extends Values>(
  backend: Backend,
  items: Items,
  keyOf: (item: Items[number]) => SortKey,
  options?: CellOptions,
): Steps<Items> {
  checkOptions(options, CELL_OPTIONS);
  const rule = readRule(options ?? {}, true);
  checkArray('items', items);
  if (typeof keyOf !== 'function') {
    throw new TypeError(`keyOf must be a function, such as (item) => item.price; got ${describe(keyOf)}.`);
  }
  checkKeyFunction('keyOf', keyOf);
  checkWritable('items', items);
  const keys = yield* callKeyFunction<Items[number]>(items, ofOneKind(keyOf), rule, backend.pause);
  checkUnchanged('items', items, keys.length);
  const column = new ArrayColumn(keys, rule, (index) => `The key of items[${index}]`);
  const order = yield* orderRows(backend, [column], keys.length);
  commit(backend, ['items', items, yield* reordered(backend, items, order)]);
  return items;
}

/** Wraps a key function so that it throws on a second kind of key. With one kind, Dates and booleans can be numbers. */
function ofOneKind<Item>(keyOf: (item: Item) => unknown): (item: Item, index: number) => unknown {
  let first: { kind: string; key: unknown; index: number } | undefined;
  return (item, index) => {
    const key = keyOf(item);
    if (key === null || key === undefined) return key;
    const kind = typeof key === 'number' ? 'number' : kindOfKey(key, index);
    first ??= { kind, key, index };
    if (kind !== first.kind) {
      throw new TypeError(
        `The key of items[${index}], ${describe(key)}, cannot be compared with that of items[${first.index}], ` +
          `${describe(first.key)}; return one kind of key, or use orderBy.`,
      );
    }
    return kind === 'Date' ? Date.prototype.getTime.call(key) : kind === 'boolean' ? Number(key) : key;
  };
}

function kindOfKey(key: unknown, index: number): string {
  if (typeof key === 'string') return 'string';
  if (typeof key === 'bigint') return 'number';
  if (typeof key === 'boolean') return 'boolean';
  if (isDate(key)) return 'Date';
  throw new TypeError(
    `The key of items[${index}] must be a number, bigint, Date, string, boolean, null or undefined; ` +
      `got ${describe(key)}.`,
  );
}
