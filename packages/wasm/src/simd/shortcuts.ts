// Sorts of long arrays that are in order already, or have few distinct values. The keys only stream through the cache,
// and on other input each attempt stops early.
import { type KeyArray, keyBits, keyTypeOf } from '@bitonic/keys';
import { Copier, copyShared } from '../arrays/shared-copy.ts';
import { countUp } from '../arrays/views.ts';
import type { Sorting } from '../sorting.ts';
import { CHUNK_LENGTH, FIRST_CHUNK_LENGTH, KEYS_PER_TALLIED_VALUE, MAX_TALLIED_VALUES } from '../tuning.ts';
import { after, type Route, type Workspace } from './workspace.ts';

/** The workspace that a tally needs. An order takes 6 bytes a key more: a value's number, and an index. */
const TALLY_BYTES = 2 ** 18;

/** Copies each chunk in turn to the start of the workspace, while `visit` accepts them. */
function everyChunk(
  space: Workspace,
  keys: KeyArray,
  overlap: number,
  visit: (length: number, from: number) => number,
): boolean {
  const copier = new Copier(keys, space.view(keyTypeOf(keys), space.heap, CHUNK_LENGTH));
  for (let from = 0, most = FIRST_CHUNK_LENGTH; from + overlap < keys.length; most = Math.min(2 * most, CHUNK_LENGTH)) {
    const length = Math.min(most, keys.length - from);
    copier.copy(from, from + length, 0);
    if (!visit(length, from)) return false;
    from += length - overlap;
  }
  return true;
}

function isRun(space: Workspace, format: number, keys: KeyArray, falling: boolean): boolean {
  return everyChunk(space, keys, 1, (length) => space.wasm.isRun(format, space.heap, length, Number(falling)));
}

/** Where the regions of a tally start. The chunks, and later the values, are at the start of the workspace. */
function regions({ heap }: Workspace) {
  const spare = after(heap, 8 * Math.max(CHUNK_LENGTH, MAX_TALLIED_VALUES));
  const order = after(spare, 8 * MAX_TALLIED_VALUES);
  return { spare, order, numbers: after(order, (order - heap) * (3 / 4)) };
}

/** @param stable Whether NaNs tie, and the number of every key's value is kept. */
function tally(space: Workspace, format: number, keys: KeyArray, stable: boolean): boolean {
  const { numbers } = regions(space);
  space.wasm.startTally(Math.min(MAX_TALLIED_VALUES, Math.floor(keys.length / KEYS_PER_TALLIED_VALUE)));
  return everyChunk(space, keys, 0, (length, from) =>
    space.wasm.tally(format, space.heap, length, numbers + (stable ? 2 * from : 0), Number(stable)),
  );
}

/** Returns false, having changed nothing, if no shortcut sorts the keys. */
function sortKeysAlone(space: Workspace, format: number, keys: KeyArray): boolean {
  const bits = keyBits(keys);
  if (isRun(space, format, keys, true)) {
    bits.reverse();
    return true;
  }
  if (!tally(space, format, keys, false)) return false;
  const { spare, order } = regions(space);
  const length = space.wasm.listValues(format, space.heap, spare, order);
  const values = keyBits(space.view(keyTypeOf(keys), space.heap, length));
  const counts = space.view('u32', order, length) as Uint32Array;
  for (let i = 0, at = 0; i < length; at += counts[i++]) bits.fill(values[i] as never, at, at + counts[i]);
  return true;
}

/** Returns false, having changed nothing, if the keys have too many distinct values. */
function orderByTally(space: Workspace, format: number, keys: KeyArray, indices: KeyArray): boolean {
  if (!tally(space, format, keys, true)) return false;
  const { spare, order, numbers } = regions(space);
  const to = after(numbers, 2 * keys.length);
  space.wasm.orderTallied(format, space.heap, spare, order, numbers, keys.length, to);
  copyShared(space.view('u32', to, indices.length), indices);
  return true;
}

/** Returns false, having changed nothing, if no shortcut does the sort. */
export function sortByShortcut(space: Workspace, { payload, descending, input: [keys], output }: Sorting): boolean {
  const format = space.format(keyTypeOf(keys), descending);
  if (isRun(space, format, keys, false)) {
    if (payload === 'indices') countUp(output[0] as Uint32Array, 0);
    return true;
  }
  if (payload === 'indices') return orderByTally(space, format, keys, output[0]);
  return payload === 'none' && sortKeysAlone(space, format, keys);
}

/** Tries the shortcuts, and takes `route` if none applies. */
export function afterShortcuts(route: Route): Route {
  return {
    workspaceBytes(sorting) {
      const tallyBytes = TALLY_BYTES + (sorting.payload === 'indices' ? 6 * sorting.input[0].length : 0);
      return Math.max(tallyBytes, route.workspaceBytes(sorting));
    },
    sort(space, sorting) {
      if (!sortByShortcut(space, sorting)) route.sort(space, sorting);
    },
  };
}
