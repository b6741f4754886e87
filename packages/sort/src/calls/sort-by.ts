import { compareKeys, type OrderOptions } from '@bitonic/keys';
import { describe } from '@bitonic/keys/internal';
import { checkArray, checkUnchanged, checkWritable, commit, narrow, reordered } from '../arrays.ts';
import { type Backend, type Steps, wait } from '../backend.ts';
import type { SortKey, Values } from '../types.ts';
import { type ItemKeys, readItemKeys } from './item-keys.ts';
import { readFlag } from './options.ts';
import { RowOrder } from './row-order.ts';
import { orderStrings } from './string-order.ts';

export function* sortBySteps<Items extends Values>(
  backend: Backend,
  items: Items,
  keyOf: (item: Items[number]) => SortKey,
  options?: OrderOptions,
): Steps<Items> {
  const descending = readFlag(options, 'descending');
  checkArray('items', items);
  if (typeof keyOf !== 'function') {
    throw new TypeError(`keyOf must be a function, such as (item) => item.price; got ${describe(keyOf)}.`);
  }
  if (keyOf.length > 1) {
    throw new TypeError(`keyOf must take one item and return its key; got a function of ${keyOf.length} arguments.`);
  }
  checkWritable('items', items);
  const itemKeys = readItemKeys<Items[number]>(items, keyOf);
  checkUnchanged('items', items, itemKeys.keys.length + itemKeys.nullish.length);
  const order = withNullishLast(yield* orderKeys(backend, itemKeys, descending), itemKeys.nullish);
  commit(backend, ['items', items, yield* reordered(backend, items, order)]);
  return items;
}

function* orderKeys(backend: Backend, { kind, keys }: ItemKeys, descending: boolean): Steps<Uint32Array> {
  if (kind === 'number') return yield* wait(backend.argsort(narrow(keys), descending));
  if (kind === 'string') return yield* orderStrings(backend, keys, descending);
  if (keys.every((key) => typeof key === 'bigint' && BigInt.asIntN(64, key) === key)) {
    return yield* wait(backend.argsort(new BigInt64Array(keys as bigint[]), descending));
  }
  // Rounding to doubles never reverses two keys, so only those that round alike need an exact comparison.
  const table = new RowOrder(backend);
  yield* table.start(new Float64Array(keys.map(Number)), descending);
  table.finish((a, b) => compareKeys(keys[a], keys[b], descending));
  return table.order;
}

/** Turns an order of the items that have keys into an order of all items. */
function withNullishLast(order: Uint32Array, nullish: number[]): Uint32Array {
  if (nullish.length === 0) return order;
  const keyed = new Uint32Array(order.length);
  for (let i = 0, skipped = 0; i < keyed.length; i++) {
    while (skipped < nullish.length && nullish[skipped] === i + skipped) skipped++;
    keyed[i] = i + skipped;
  }
  const whole = new Uint32Array(order.length + nullish.length);
  for (let i = 0; i < order.length; i++) whole[i] = keyed[order[i]];
  whole.set(nullish, order.length);
  return whole;
}
