// What a few evenly spaced items tell about all of them. A misleading sample costs time, never the right result.
import { ITEMS_PER_SAMPLE, MAX_PRESORTED_RUNS, MAX_SAMPLED_ITEMS } from '../tuning.ts';

/** Rising positions, spread over `length` items, with room for two more items after each. */
export function samplePositions(length: number): number[] {
  const count = Math.min(MAX_SAMPLED_ITEMS, Math.floor(length / ITEMS_PER_SAMPLE));
  const spacing = Math.floor(length / count);
  // The offsets are uneven, so that they do not keep step with periodic input.
  return Array.from({ length: count }, (_, i) => i * spacing + ((i * i * 40503) % (spacing - 2)));
}

/**
 * Whether the items seem to be a few sorted runs, which a merge sort finishes in about one pass.
 * @param outOfOrder Whether two items are, given their positions, the earlier first.
 */
export function looksPresorted(length: number, outOfOrder: (earlier: number, later: number) => boolean): boolean {
  let runs = 1;
  let previous = 0;
  for (const start of samplePositions(length)) {
    for (let position = start; position < start + 3; previous = position++) {
      if (outOfOrder(previous, position) && ++runs > MAX_PRESORTED_RUNS) return false;
    }
  }
  return true;
}
