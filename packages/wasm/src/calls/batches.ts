// argsort and selection on a batch: rows of one length, whose keys may be the bits of half floats.
import type { HalfType, KeyArray } from '@bitonic/keys';
import { encodeAs } from '@bitonic/keys/internal';
import { createIndices, range } from '../arrays/views.ts';
import { withKernels } from '../engine.ts';
import { countingArgsort } from '../javascript/counting-argsort.ts';
import type { Kernels } from '../kernels.ts';
import { intoIndices } from '../sorting.ts';
import { MIN_COUNTING_LENGTH } from '../tuning.ts';
import { checkLength } from './limits.ts';
import { select } from './select.ts';

/** Checked keys, and how to read them. A row of a batch is a run of keys, like the last axis of a tensor. */
export interface Batch {
  readonly keys: KeyArray;
  /** The format of the floats whose bits `keys`, a Uint16Array, holds. */
  readonly half: HalfType | undefined;
  /** Divides the count of keys. It is that count if they are one row. */
  readonly rowLength: number;
  readonly descending: boolean;
}

/** Keys and a direction that have the stable order of `keys`, and need no `half` to be read right. */
export function withoutHalves({ keys, half, descending }: Batch): [keys: KeyArray, descending: boolean] {
  return half ? [encodeAs(half, keys, { descending, tieNaNs: true }), false] : [keys, descending];
}

/** Fills `out` with the start of one row's stable order. */
function orderRow(kernels: Kernels, row: Batch, out: Uint32Array, repeated: boolean): void {
  const isWhole = out.length === row.rowLength;
  if (isWhole && row.half && row.rowLength >= MIN_COUNTING_LENGTH[2]) {
    countingArgsort(row.keys, row.half, row.descending, out);
    return;
  }
  const [keys, descending] = withoutHalves(row);
  if (isWhole) kernels.sort(intoIndices(descending, keys, out, repeated));
  else out.set(select(kernels, keys, out.length, descending));
}

/**
 * The first `wanted` indices of each row's stable order, row after row, each counted from its row's start.
 * @param wanted At most the length of a row.
 * @param out Receives the indices in place of a new array. If memory runs out, some rows may have been written.
 */
export function orderBatch(batch: Batch, wanted: number, out?: Uint32Array): Uint32Array {
  const { keys, rowLength } = batch;
  checkLength(keys, rowLength, true);
  const rows = wanted > 0 ? keys.length / rowLength : 0;
  const indices = out ?? createIndices(rows * wanted);
  if (rows === 0) return indices;
  withKernels((kernels) => {
    if (kernels.orderRows?.(batch, wanted, indices)) return;
    for (let row = 0; row < rows; row++) {
      const one = { ...batch, keys: range(keys, row * rowLength, (row + 1) * rowLength) };
      orderRow(kernels, one, range(indices, row * wanted, (row + 1) * wanted) as Uint32Array, out !== undefined);
    }
  });
  return indices;
}
