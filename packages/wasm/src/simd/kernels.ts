// Lays each call out in a workspace, copies the keys in, runs the exports and copies the result out.
import { createKeys, type KeyArray, keyTypeOf } from '@bitonic/keys';
import { concatenate, copy, range } from '../arrays/views.ts';
import type { Kernels } from '../kernels.ts';
import { chooseRoute } from '../route.ts';
import type { Sorting } from '../sorting.ts';
import { CHUNK_LENGTH } from '../tuning.ts';
import { orderRows } from './batches.ts';
import { sortSegments } from './segments.ts';
import { after, codeBytes, workspace } from './workspace.ts';

function sort(sorting: Sorting): void {
  const route = chooseRoute(sorting);
  route.sort(workspace(route.workspaceBytes(sorting), sorting.repeated), sorting);
}

function mergeRuns(parts: KeyArray[], offsets: Uint32Array, descending: boolean, into: KeyArray): number {
  const keyType = keyTypeOf(into);
  const bytes = into.length * codeBytes(into);
  const space = workspace(2 * bytes + offsets.byteLength);
  const spare = after(space.heap, bytes);
  const table = after(spare, bytes);
  space.words.set(offsets, table / 4);
  concatenate(parts, space.view(keyType, space.heap, into.length));
  const outcome = space.wasm.merge(space.format(keyType, descending), space.heap, spare, table, offsets.length - 1);
  if (outcome < 0) return ~outcome;
  copy(space.view(keyType, outcome === 0 ? space.heap : spare, into.length), into);
  return -1;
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

export const simdKernels: Kernels = { kind: 'simd', sort, sortSegments, mergeRuns, blockMinima, orderRows };
