import { type CodeArray, encodeKeys, type KeyArray } from '@bitonic/keys';
import type { Indices } from '../../backend.ts';
import { gatherInSlices, inSlices } from '../slices.ts';

/** Rows in order, each with the code of its key. */
interface Run {
  readonly codes: CodeArray;
  readonly rows: Indices;
}

/** Merges the stable orders of neighbouring parts of `keys`, which lie in `order` between `bounds`, in place. */
export async function mergeOrders(
  keys: KeyArray,
  order: Indices,
  bounds: number[],
  descending: boolean,
  signal: AbortSignal,
): Promise<void> {
  async function merged(first: number, last: number): Promise<Run> {
    if (last - first > 1) {
      const middle = (first + last) >> 1;
      return mergeRuns(await merged(first, middle), await merged(middle, last), signal);
    }
    const rows = order.subarray(bounds[first], bounds[last]);
    return { rows, codes: encodeKeys(await gatherInSlices(keys, rows, signal), { descending, tieNaNs: true }) };
  }
  order.set((await merged(0, bounds.length - 1)).rows, bounds[0]);
}

/** A tie goes to `left`, whose rows came first. */
async function mergeRuns(left: Run, right: Run, signal: AbortSignal): Promise<Run> {
  const length = left.rows.length + right.rows.length;
  const codes = new (left.codes.constructor as new (length: number) => CodeArray)(length);
  const rows = new Uint32Array(length);
  let takenLeft = 0;
  await inSlices(length, signal, (start, end) => {
    let i = takenLeft;
    for (let at = start; at < end; at++) {
      const j = at - i;
      const fromLeft = j === right.rows.length || (i < left.rows.length && left.codes[i] <= right.codes[j]);
      codes[at] = fromLeft ? left.codes[i] : right.codes[j];
      rows[at] = fromLeft ? left.rows[i++] : right.rows[j];
    }
    takenLeft = i;
  });
  return { codes, rows };
}
