// Sorts the ranges between offsets: short ones in batches, and each long one by its own route.
import { addToEach } from '../arrays/views.ts';
import { chooseRoute } from '../route.ts';
import { Bucket, copyColumns, rowBytes } from '../sample-sort/bucket-sort.ts';
import { partOf, type Sorting } from '../sorting.ts';
import { reserveStack } from '../stack.ts';
import { BATCH_LENGTH } from '../tuning.ts';
import { workspace } from './workspace.ts';

/** The workspace for a batch, with an offset for every row, or for the long segment that needs most. */
function segmentsBytes(sorting: Sorting, offsets: Uint32Array): number {
  let bytes = Math.min(BATCH_LENGTH, sorting.input[0].length) * (rowBytes(sorting) + 4);
  for (let i = 1; i < offsets.length; i++) {
    if (offsets[i] - offsets[i - 1] <= BATCH_LENGTH) continue;
    const segment = partOf(sorting, offsets[i - 1], offsets[i]);
    bytes = Math.max(bytes, chooseRoute(segment).workspaceBytes(segment));
  }
  return bytes;
}

export function sortSegments(sorting: Sorting, offsets: Uint32Array): void {
  // All that can fail comes before the first write.
  const space = workspace(segmentsBytes(sorting, offsets), sorting.repeated);
  if (sorting.input[0].length > BATCH_LENGTH) reserveStack();

  for (let first = 0, last = 1; last < offsets.length; first = last++) {
    while (last + 1 < offsets.length && offsets[last + 1] - offsets[first] <= BATCH_LENGTH) last++;
    const [start, end] = [offsets[first], offsets[last]];
    const part = partOf(sorting, start, end);
    if (end - start > BATCH_LENGTH) {
      chooseRoute(part).sort(space, part);
      if (sorting.payload === 'indices') addToEach(part.output[0] as Uint32Array, start);
    } else {
      const batch = new Bucket(space, space.heap, part, end - start, last - first);
      batch.fill(part.input, start);
      copyColumns(batch.sort(offsets.subarray(first)), part.output);
    }
  }
}
