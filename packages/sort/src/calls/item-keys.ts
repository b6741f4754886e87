// Calls the key function of sortBy once for each item, and checks that the keys can be compared.
import { describe } from '@bitonic/keys/internal';

/** The keys of the items whose key is not nullish, in the items' order. */
export type ItemKeys = { readonly nullish: number[] } & (
  | { readonly kind: 'number'; readonly keys: Float64Array }
  | { readonly kind: 'bigint'; readonly keys: (number | bigint)[] }
  | { readonly kind: 'string'; readonly keys: string[] }
);

export function readItemKeys<Item>(items: ArrayLike<Item>, keyOf: (item: Item) => unknown): ItemKeys {
  const { length } = items;
  const numbers = new Float64Array(length);
  const nullish: number[] = [];
  let exact: unknown[] | undefined; // Every key, once one has turned up that a double may not hold.
  let first: { family: string; key: unknown; index: number } | undefined;
  let count = 0;
  for (let index = 0; index < length; index++) {
    const key = keyOf(items[index]);
    if (key === null || key === undefined) {
      nullish.push(index);
      continue;
    }
    const family = typeof key === 'number' ? 'number' : familyOf(key, index);
    first ??= { family, key, index };
    if (family !== first.family) {
      throw new TypeError(
        `The key of items[${index}], ${describe(key)}, cannot be compared with that of items[${first.index}], ` +
          `${describe(first.key)}; return one kind of key.`,
      );
    }
    if (typeof key === 'number' && !exact) numbers[count++] = key;
    else if (family === 'Date') numbers[count++] = Date.prototype.getTime.call(key);
    else {
      exact ??= Array.from(numbers.subarray(0, count));
      exact.push(key);
    }
  }
  if (!exact) return { kind: 'number', keys: numbers.subarray(0, count), nullish };
  if (first?.family === 'string') return { kind: 'string', keys: exact as string[], nullish };
  return { kind: 'bigint', keys: exact as (number | bigint)[], nullish };
}

function familyOf(key: unknown, index: number): 'number' | 'string' | 'Date' {
  if (typeof key === 'string') return 'string';
  if (typeof key === 'bigint') return 'number';
  try {
    // Only a Date, of whatever realm, gets past this.
    Date.prototype.getTime.call(key);
    return 'Date';
  } catch {
    throw new TypeError(
      `The key of items[${index}] must be a number, bigint, Date, string, null or undefined; got ${describe(key)}.`,
    );
  }
}
