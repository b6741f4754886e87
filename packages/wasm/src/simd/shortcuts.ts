// Sorts of long arrays that are in order already, or have few distinct values. The keys only stream through the cache,
// and on other input each attempt stops early.
import { type KeyArray, keyBits, keyTypeOf } from '@bitonic/keys';
import { copy, identity, range } from '../arrays/views.ts';
import { after, KEPT_BYTES, type Workspace, workspace } from './workspace.ts';

/** Shorter arrays stay in the cache when they are copied in whole, and the kernels make the same tests there. */
const MIN_LENGTH = 2 ** 15;

/** Chunks start short, since most input fails at once, and double up to what the second-level cache holds. */
const FIRST_CHUNK_LENGTH = 64;
const CHUNK_LENGTH = 2 ** 13;

/** A tally is given up at one value for this many keys, so that a vain one costs about a hundredth of the sort. */
const KEYS_PER_VALUE = 64;
/** The size of the tables in assembly/tally.ts. */
const MAX_VALUES = 2 ** 13;

/** The workspace that a tally needs. An order takes 6 bytes a key more: a value's number, and an index. */
const TALLY_BYTES = 2 ** 18;

/** Copies each chunk in turn to the start of the workspace, while `visit` accepts them. */
function everyChunk(
  space: Workspace,
  keys: KeyArray,
  overlap: number,
  visit: (length: number, from: number) => number,
): boolean {
  const inside = space.view(keyTypeOf(keys), space.heap, CHUNK_LENGTH);
  for (let from = 0, most = FIRST_CHUNK_LENGTH; from + overlap < keys.length; most = Math.min(2 * most, CHUNK_LENGTH)) {
    const length = Math.min(most, keys.length - from);
    copy(range(keys, from, from + length), inside);
    if (!visit(length, from)) return false;
    from += length - overlap;
  }
  return true;
}

function isRun(space: Workspace, format: number, keys: KeyArray, falling: boolean): boolean {
  return everyChunk(space, keys, 1, (length) => space.wasm.isRun(format, space.heap, length, Number(falling)));
}

/** Whether a long array is in order already. A short one is not looked at. */
export function isSorted(keys: KeyArray, descending: boolean): boolean {
  if (keys.length < MIN_LENGTH) return false;
  const space = workspace(TALLY_BYTES);
  return isRun(space, space.format(keyTypeOf(keys), descending), keys, false);
}

/** Where the regions of a tally start. The chunks, and later the values, are at the start of the workspace. */
function regions({ heap }: Workspace) {
  const spare = after(heap, 8 * Math.max(CHUNK_LENGTH, MAX_VALUES));
  const order = after(spare, 8 * MAX_VALUES);
  return { spare, order, numbers: after(order, (order - heap) * (3 / 4)) };
}

/** @param stable Whether NaNs tie, and the number of every key's value is kept. */
function tally(space: Workspace, format: number, keys: KeyArray, stable: boolean): boolean {
  const { numbers } = regions(space);
  space.wasm.startTally(Math.min(MAX_VALUES, Math.floor(keys.length / KEYS_PER_VALUE)));
  return everyChunk(space, keys, 0, (length, from) =>
    space.wasm.tally(format, space.heap, length, numbers + (stable ? 2 * from : 0), Number(stable)),
  );
}

/** Returns false, having changed nothing, if no shortcut sorts the keys. */
export function sortByShortcut(keys: KeyArray, descending: boolean): boolean {
  if (keys.length < MIN_LENGTH) return false;
  const space = workspace(TALLY_BYTES);
  const keyType = keyTypeOf(keys);
  const format = space.format(keyType, descending);
  if (isRun(space, format, keys, false)) return true;
  const bits = keyBits(keys);
  if (isRun(space, format, keys, true)) {
    bits.reverse();
    return true;
  }
  if (!tally(space, format, keys, false)) return false;
  const { spare, order } = regions(space);
  const length = space.wasm.listValues(format, space.heap, spare, order);
  const values = keyBits(space.view(keyType, space.heap, length));
  const counts = space.view('u32', order, length) as Uint32Array;
  for (let i = 0, at = 0; i < length; at += counts[i++]) bits.fill(values[i] as never, at, at + counts[i]);
  return true;
}

/** The first `wanted` entries of the stable order, if a shortcut finds them. */
export function orderByShortcut(
  keys: KeyArray,
  descending: boolean,
  wanted: number,
): Uint32Array<ArrayBuffer> | undefined {
  if (keys.length < MIN_LENGTH) return undefined;
  if (isSorted(keys, descending)) return identity(wanted);
  const keyType = keyTypeOf(keys);
  const small = workspace(TALLY_BYTES);
  const bytes = TALLY_BYTES + 6 * keys.length;
  // A workspace of its own is costly even untouched, so first see whether the start of the keys has too many values.
  const start = range(keys, 0, Math.min(keys.length, MAX_VALUES * KEYS_PER_VALUE));
  if (bytes > KEPT_BYTES && !tally(small, small.format(keyType, descending), start, false)) return undefined;
  const space = workspace(bytes);
  const format = space.format(keyType, descending);
  if (!tally(space, format, keys, true)) return undefined;
  const { spare, order, numbers } = regions(space);
  const to = after(numbers, 2 * keys.length);
  space.wasm.orderTallied(format, space.heap, spare, order, numbers, keys.length, to);
  return (space.view('u32', to, wanted) as Uint32Array).slice();
}
