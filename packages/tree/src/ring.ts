// Ties in a bitonic sequence. Breaking them by index would leave a sequence that is no longer bitonic.
import type { Compare } from '@bitonic/network';
import { addressBits, requireBitonic } from '@bitonic/network/internal';

/** A bitonic sequence read as a ring from its peak, from where it falls and then rises. */
export interface Ring {
  /** The index that a tree must start from: the padding, if there is any, keeps it bitonic only next to the peak. */
  readonly start: number;
  /** For each item, a tie-break that falls where the ring falls and rises where it rises. */
  readonly tags: Int32Array;
  /** For each item, the number of its plateau: the run of equal neighbours that it is in. */
  readonly plateaus: Uint32Array;
}

/** Whether the slopes from index 0 to the last index never fall after they have risen. */
function fallsThenRises(slopes: Int8Array): boolean {
  const open = slopes.subarray(0, -1);
  return !open.includes(1) || open.indexOf(1) > open.lastIndexOf(-1);
}

/** Reads a sequence with one comparison an item. Throws a RangeError if it is not bitonic. */
export function readRing<T>(items: readonly T[], compare: Compare<T>): Ring {
  const { length } = items;
  const { slopes, peak } = requireBitonic('items', items, compare);
  const first = fallsThenRises(slopes) ? 0 : peak;
  const tags = new Int32Array(length);
  const plateaus = new Uint32Array(length);
  let plateau = 0;
  let rising = false;
  for (let walked = 0; walked < length; walked++) {
    const index = (first + walked) % length;
    tags[index] = rising ? walked : -walked;
    plateaus[index] = plateau;
    if (slopes[index] !== 0) plateau++;
    if (slopes[index] > 0) rising = true;
  }
  return { start: length === 2 ** addressBits(length) ? 0 : first, tags, plateaus };
}
