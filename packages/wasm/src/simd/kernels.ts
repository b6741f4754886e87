// Lays each call out in a workspace, copies the keys in, runs one export and copies the result out.
import { createKeys, type KeyArray, type KeyType, keyTypeOf } from '@bitonic/keys';
import { copy, range } from '../arrays/views.ts';
import { workingBytesPerKey } from '../calls/limits.ts';
import type { Kernels } from '../kernels.ts';
import { orderByBuckets, ordersByBuckets } from './bucket-order.ts';
import { inPlaceBytes, sortInPlace, sortsInPlace } from './in-place.ts';
import { sortPairs } from './pair-sort.ts';
import { mergeRuns, sortSegments } from './segments.ts';
import { orderByShortcut, sortByShortcut } from './shortcuts.ts';
import { after, codeBytes, workspace } from './workspace.ts';

/** From this many keys, counting every 8-bit or 16-bit value beats widening the keys. Indexed by their bytes. */
const MIN_COUNTING_LENGTH = [0, 256, 2 ** 15];

/** Passes that need no random access take this many keys at a time, which the second-level cache holds. */
const CHUNK_LENGTH = 2 ** 14;

function sortWhole(keys: KeyArray, descending: boolean, keyType: KeyType, length: number): void {
  const bytes = length * (keyType === 'f64' || keyType === 'i64' || keyType === 'u64' ? 8 : 4);
  const space = workspace(2 * bytes);
  const inside = space.view(keyType, space.heap, length);
  copy(keys, inside);
  space.wasm.sort(space.format(keyType, descending), space.heap, length, after(space.heap, bytes));
  copy(inside, keys);
}

function sortByCounting(keys: KeyArray, descending: boolean): void {
  const keyType = keyTypeOf(keys);
  const space = workspace(keys.byteLength);
  const inside = space.view(keyType, space.heap, keys.length);
  copy(keys, inside);
  space.wasm.sortByCounting(space.format(keyType, descending), space.heap, keys.length);
  copy(inside, keys);
}

function sort(keys: KeyArray, descending: boolean): void {
  const { length, BYTES_PER_ELEMENT: width } = keys;
  if (width >= 4 && sortByShortcut(keys, descending)) return;
  if (sortsInPlace(length, width)) sortInPlace(workspace(inPlaceBytes(length * width)), keys, descending);
  else if (width < 4 && length >= MIN_COUNTING_LENGTH[width]) sortByCounting(keys, descending);
  else sortWhole(keys, descending, keyTypeOf(keys), length);
}

function order(keys: KeyArray, offsets: ArrayLike<number>, descending: boolean, wanted: number) {
  const { length } = keys;
  const keyType = keyTypeOf(keys);
  const space = workspace(length * workingBytesPerKey(keys.BYTES_PER_ELEMENT, true) + 4 * offsets.length);
  const spare = after(space.heap, length * codeBytes(keys));
  const table = after(spare, length * codeBytes(keys));
  const to = after(table, 4 * offsets.length);
  const indices = new Uint32Array(wanted);
  (space.view('u32', table, offsets.length) as Uint32Array).set(offsets);
  copy(keys, space.view(keyType, space.heap, length));
  space.wasm.order(space.format(keyType, descending), space.heap, spare, table, offsets.length - 1, wanted, to);
  copy(space.view('u32', to, wanted), indices);
  return indices;
}

function argsort(keys: KeyArray, descending: boolean, wanted: number) {
  const found = orderByShortcut(keys, descending, wanted);
  if (found) return found;
  if (wanted === keys.length && ordersByBuckets(keys)) return orderByBuckets(keys, descending);
  return order(keys, [0, keys.length], descending, wanted);
}

function blockMinima(keys: KeyArray, blockLength: number, descending: boolean): KeyArray {
  const keyType = keyTypeOf(keys);
  const codeType = codeBytes(keys) === 8 ? 'i64' : 'i32';
  const minima = createKeys(codeType, Math.ceil(keys.length / blockLength));
  const space = workspace(2 * 8 * CHUNK_LENGTH);
  const to = after(space.heap, 8 * CHUNK_LENGTH);
  for (let start = 0; start < keys.length; start += CHUNK_LENGTH) {
    const length = Math.min(CHUNK_LENGTH, keys.length - start);
    copy(range(keys, start, start + length), space.view(keyType, space.heap, length));
    space.wasm.blockMinima(space.format(keyType, descending), space.heap, length, blockLength, to);
    copy(space.view(codeType, to, Math.ceil(length / blockLength)), minima, start / blockLength);
  }
  return minima;
}

function partition(keys: KeyArray, splitters: KeyArray, descending: boolean, order?: Uint32Array) {
  const { length } = keys;
  const keyType = keyTypeOf(keys);
  const space = workspace(length * (2 * codeBytes(keys) + 1));
  const format = space.format(keyType, descending);
  const to = after(space.heap, length * codeBytes(keys));
  const labels = after(to, length * codeBytes(keys));
  const bounds = after(labels, length);
  const stable = Number(order !== undefined);
  copy(splitters, space.view(keyType, space.heap, splitters.length));
  space.wasm.split(format, space.heap, splitters.length, stable);
  copy(keys, space.view(keyType, space.heap, length));
  space.wasm.group(format, space.heap, length, to, labels, bounds, stable);
  copy(space.view(order ? 'u32' : keyType, to, length), order ?? keys);
  return (space.view('u32', bounds, splitters.length + 2) as Uint32Array).slice();
}

export const simdKernels: Kernels = {
  kind: 'simd',
  sort,
  sortShort: sortWhole,
  argsort,
  sortPairs,
  sortSegments,
  argsortSegments: (keys, offsets, descending) => order(keys, offsets, descending, keys.length),
  mergeRuns,
  blockMinima,
  partition,
};
