// Calls on the ranges between offsets.
import { type KeyArray, keyTypeOf } from '@bitonic/keys';
import { concatenate, copy, range } from '../arrays/views.ts';
import { inPlaceBytes, reserveStack, sortInPlace, sortsInPlace } from './in-place.ts';
import { sortByShortcut } from './shortcuts.ts';
import { after, codeBytes, type Workspace, workspace } from './workspace.ts';

/** Short segments come into the workspace about this many keys at a time, which the second-level cache holds. */
const BATCH_LENGTH = 2 ** 15;

/** Three regions: the keys, as many spare codes, and the offsets, counted from the first. */
function layOut(space: Workspace, model: KeyArray, offsets: Uint32Array) {
  const first = offsets[0];
  const length = offsets[offsets.length - 1] - first;
  const spare = after(space.heap, length * codeBytes(model));
  const table = after(spare, length * codeBytes(model));
  const bounds = space.view('u32', table, offsets.length);
  for (let i = 0; i < offsets.length; i++) bounds[i] = offsets[i] - first;
  return { spare, table, keysAt: (address: number) => space.view(keyTypeOf(model), address, length) };
}

/** The workspace for the batch or the long segment that needs most. */
function segmentsBytes(keys: KeyArray, offsets: Uint32Array): number {
  const width = keys.BYTES_PER_ELEMENT;
  let longestCopied = BATCH_LENGTH;
  let longest = 0;
  for (let i = 1; i < offsets.length; i++) {
    const length = offsets[i] - offsets[i - 1];
    if (sortsInPlace(length, width)) longest = Math.max(longest, length);
    else longestCopied = Math.max(longestCopied, length);
  }
  return Math.max(inPlaceBytes(longest * width), 2 * longestCopied * codeBytes(keys) + 4 * (BATCH_LENGTH + 1));
}

export function sortSegments(keys: KeyArray, offsets: Uint32Array, descending: boolean): void {
  // All that can fail comes before the first write.
  const space = workspace(segmentsBytes(keys, offsets));
  const format = space.format(keyTypeOf(keys), descending);
  if (keys.length > BATCH_LENGTH) reserveStack();

  for (let first = 0, last = 1; last < offsets.length; first = last++) {
    while (last + 1 < offsets.length && offsets[last + 1] - offsets[first] <= BATCH_LENGTH) last++;
    const batch = range(keys, offsets[first], offsets[last]);
    if (sortsInPlace(batch.length, batch.BYTES_PER_ELEMENT)) {
      if (!sortByShortcut(batch, descending)) sortInPlace(space, batch, descending);
      continue;
    }
    const { spare, table, keysAt } = layOut(space, keys, offsets.subarray(first, last + 1));
    copy(batch, keysAt(space.heap));
    space.wasm.sortSegments(format, space.heap, spare, table, last - first);
    copy(keysAt(space.heap), batch);
  }
}

export function mergeRuns(parts: KeyArray[], offsets: Uint32Array, descending: boolean, into: KeyArray): number {
  const space = workspace(2 * into.length * codeBytes(into) + offsets.byteLength);
  const { spare, table, keysAt } = layOut(space, into, offsets);
  concatenate(parts, keysAt(space.heap));
  const format = space.format(keyTypeOf(into), descending);
  const outcome = space.wasm.merge(format, space.heap, spare, table, offsets.length - 1);
  if (outcome < 0) return ~outcome;
  copy(keysAt(outcome === 0 ? space.heap : spare), into);
  return -1;
}
