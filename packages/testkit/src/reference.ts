// The order, from its definition and the built-in sort. Nothing here encodes keys as integers, as the back ends do.
import { bitsAt, concat, gather, identity, type Keys } from './arrays.ts';

/** Which way to sort. */
export interface Direction {
  /** Largest first. NaN stays last. */
  readonly descending?: boolean | undefined;
}

/** Negative if `a` comes first, positive if `b` does, and 0 for a tie. NaN is last both ways; −0 is below +0. */
export function referenceCompare(a: number | bigint, b: number | bigint, descending = false): number {
  if (Number.isNaN(a)) return Number.isNaN(b) ? 0 : 1;
  if (Number.isNaN(b)) return -1;
  if (Object.is(a, b)) return 0;
  const below = a === b ? Object.is(a, -0) : a < b;
  return below === descending ? 1 : -1;
}

/** The stable order of `keys`, as indices. All NaNs tie. */
export function referenceArgsort(keys: ArrayLike<number | bigint>, { descending }: Direction = {}): Uint32Array {
  return referenceArgsortColumns([keys], [descending ?? false]);
}

/** The stable order of a table's rows. The first column decides first. */
export function referenceArgsortColumns(
  columns: readonly ArrayLike<number | bigint>[],
  descending: readonly boolean[],
): Uint32Array {
  const rows = Array.from(identity(columns[0].length));
  rows.sort((a, b) => {
    for (let column = 0; column < columns.length; column++) {
      const order = referenceCompare(columns[column][a], columns[column][b], descending[column]);
      if (order !== 0) return order;
    }
    return a - b;
  });
  return Uint32Array.from(rows);
}

/** The stable order within each segment, as indices into all of `keys`. Keys outside the segments stay. */
export function referenceArgsortSegments(keys: Keys, offsets: ArrayLike<number>, direction?: Direction): Uint32Array {
  const order = identity(keys.length);
  for (let i = 1; i < offsets.length; i++) {
    const start = offsets[i - 1];
    const within = referenceArgsort(keys.subarray(start, offsets[i]), direction);
    for (let j = 0; j < within.length; j++) order[start + j] = start + within[j];
  }
  return order;
}

/**
 * A sorted copy of `keys`, as a sort of keys alone must give it. Ascending, NaNs with the sign bit clear come first by
 * rising payload, then those with it set by falling payload. Descending, the two signs change roles.
 */
export function referenceSort<Array extends Keys>(keys: Array, { descending = false }: Direction = {}): Array {
  const nans: { index: number; bits: bigint }[] = [];
  const others = new Uint32Array(keys.length);
  for (let i = 0; i < keys.length; i++) {
    if (Number.isNaN(keys[i])) nans.push({ index: i, bits: bitsAt(keys, i) });
    else others[i - nans.length] = i;
  }
  const numbers = gather(keys, others.subarray(0, keys.length - nans.length));
  numbers.sort();
  if (descending) numbers.reverse();
  if (nans.length === 0) return numbers;

  const sign = 1n << BigInt(8 * keys.BYTES_PER_ELEMENT - 1);
  nans.sort((a, b) => Number(a.bits - b.bits));
  const early = nans.filter(({ bits }) => bits >= sign === descending);
  const late = nans.filter(({ bits }) => bits >= sign !== descending).reverse();
  const nanOrder = [...early, ...late].map(({ index }) => index);
  return concat([numbers, gather(keys, nanOrder)]);
}

/** A copy of `keys` with each segment sorted as by {@link referenceSort}. */
export function referenceSortSegments<Array extends Keys>(
  keys: Array,
  offsets: ArrayLike<number>,
  direction?: Direction,
): Array {
  const parts = [keys.subarray(0, offsets[0])];
  for (let i = 1; i < offsets.length; i++) {
    parts.push(referenceSort(keys.subarray(offsets[i - 1], offsets[i]), direction));
  }
  parts.push(keys.subarray(offsets[offsets.length - 1] ?? keys.length));
  return concat(parts as Array[]);
}
