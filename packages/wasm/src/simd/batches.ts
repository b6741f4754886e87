// The rows of a batch, with one workspace and one layout for all of them.
import { keyTypeOf } from '@bitonic/keys';
import { Copier } from '../arrays/shared-copy.ts';
import type { Batch } from '../calls/batches.ts';
import { workingBytesPerKey } from '../calls/limits.ts';
import { BATCH_LENGTH, CHUNK_LENGTH, MIN_KEYS_PER_PICK, MIN_SELECTED_ROW_LENGTH } from '../tuning.ts';
import { after, codeBytes, workspace } from './workspace.ts';

/** Orders a chunk of short rows at a time, as segments. */
function orderShortRows({ keys, half, rowLength, descending }: Batch, wanted: number, out: Uint32Array): void {
  const chunkRows = Math.ceil(Math.min(CHUNK_LENGTH, keys.length) / rowLength);
  const chunkLength = chunkRows * rowLength;
  const space = workspace(chunkLength * workingBytesPerKey(keys.BYTES_PER_ELEMENT, true) + 4 * (chunkRows + 1));
  const { heap, wasm, words } = space;
  const format = space.format(half ?? keyTypeOf(keys), descending);
  const spare = after(heap, chunkLength * codeBytes(keys));
  const offsets = after(spare, chunkLength * codeBytes(keys));
  const order = after(offsets, 4 * (chunkRows + 1));
  for (let row = 0; row <= chunkRows; row++) words[offsets / 4 + row] = row * rowLength;
  const copier = new Copier(keys, space.view(keyTypeOf(keys), heap, chunkLength));

  for (let first = 0, written = 0; first < keys.length; first += chunkLength) {
    const length = Math.min(chunkLength, keys.length - first);
    copier.copy(first, first + length, 0);
    wasm.countUp(order, length, 0);
    wasm.sortIndices(format, heap, spare, offsets, length / rowLength, wanted, order);
    for (let start = 0; start < length; start += rowLength) {
      for (let at = (order >>> 2) + start, end = at + wanted; at < end; at++) out[written++] = words[at] - start;
    }
  }
}

/** Picks the first `k` of each row of 16-bit keys from the candidates of assembly/select.ts. */
function selectFromRows({ keys, half, rowLength, descending }: Batch, k: number, out: Uint32Array): void {
  // This height balances the minima, which are searched, against the tiles that are scanned again.
  const height = Math.floor(Math.sqrt(rowLength / k));
  const tiles = Math.ceil(rowLength / (8 * height));
  const candidateBytes = 8 * k * (height + 1);
  const space = workspace(16 * tiles * (height + 1) + 2 * candidateBytes);
  const { heap, wasm, words } = space;
  const [format, candidateFormat] = [space.format(half ?? keyTypeOf(keys), descending), space.format('i64', false)];
  const minima = after(heap, 16 * tiles * height);
  const offsets = after(minima, 16 * tiles);
  const candidates = after(offsets, 8);
  const copier = new Copier(keys, space.view(keyTypeOf(keys), heap, rowLength));

  words[offsets / 4] = 0;
  for (let first = 0, written = 0; first < keys.length; first += rowLength) {
    copier.copy(first, first + rowLength, 0);
    words[offsets / 4 + 1] = wasm.findCandidates(format, heap, rowLength, height, k, minima, candidates);
    wasm.sortSegments(candidateFormat, candidates, after(candidates, candidateBytes), offsets, 1);
    for (let rank = 0; rank < k; rank++) out[written++] = words[candidates / 4 + 2 * rank];
  }
}

/** As in kernels.ts. */
export function orderRows(batch: Batch, wanted: number, out: Uint32Array): boolean {
  const { keys, half, rowLength } = batch;
  const picksFew = rowLength >= MIN_KEYS_PER_PICK * wanted;
  const isShort = rowLength < (picksFew ? MIN_SELECTED_ROW_LENGTH : BATCH_LENGTH);
  if (picksFew && keys.BYTES_PER_ELEMENT === 2) selectFromRows(batch, wanted, out);
  else if (isShort && (half || rowLength < keys.length)) orderShortRows(batch, wanted, out);
  else return false;
  return true;
}
