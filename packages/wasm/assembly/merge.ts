// Merges sorted runs with a bitonic merger, a few vectors at a time.
import { MERGE_BYTES, mergeHeads } from '../generated/networks';
import { MAX_MERGED_RUNS } from '../generated/tuning';
import { sortCodes } from './radix';
import { runEnd } from './scans';
import { copy } from './vectors';

/** The bytes at the start of a run, in steps of MERGE_BYTES, that do not exceed `limit`. The first step is known to. */
function bytesUpTo<T>(start: usize, end: usize, limit: T): usize {
  let at = start + MERGE_BYTES;
  while (at + MERGE_BYTES <= end && load<T>(at + MERGE_BYTES - sizeof<T>()) <= limit) at += MERGE_BYTES;
  return at - start;
}

/** Merges the runs on either side of `middle`. A stretch of one that the other does not overlap is only copied. */
function mergePair<T>(start: usize, middle: usize, end: usize, to: usize): void {
  let a = start;
  let b = middle;
  while (a + MERGE_BYTES <= middle && b + MERGE_BYTES <= end) {
    let bytes = MERGE_BYTES;
    if (load<T>(a + MERGE_BYTES - sizeof<T>()) <= load<T>(b)) {
      bytes = bytesUpTo<T>(a, middle, load<T>(b));
      copy<T>(a, to, bytes);
      a += bytes;
    } else if (load<T>(b + MERGE_BYTES - sizeof<T>()) <= load<T>(a)) {
      bytes = bytesUpTo<T>(b, end, load<T>(a));
      copy<T>(b, to, bytes);
      b += bytes;
    } else {
      const fromB = mergeHeads<T>(a, b, to);
      a += MERGE_BYTES - fromB;
      b += fromB;
    }
    to += bytes;
  }
  for (; a < middle && b < end; to += sizeof<T>()) {
    if (load<T>(b) < load<T>(a)) {
      store<T>(to, load<T>(b));
      b += sizeof<T>();
    } else {
      store<T>(to, load<T>(a));
      a += sizeof<T>();
    }
  }
  copy<T>(a, to, middle - a);
  copy<T>(b, to + (middle - a), end - b);
}

/** The byte at which a run starts, or the end for a run past the last. */
function boundary<T>(offsets: usize, run: usize, runs: usize): usize {
  return load<usize>(offsets + min(run, runs) * 4) * sizeof<T>();
}

/**
 * Puts the NaNs that end each run in the order of their codes, as a run may have them in any order.
 * @returns The index of the first code that is out of order, or −1.
 */
export function prepareRuns<T>(codes: usize, spare: usize, offsets: usize, runs: usize, tieCode: T): i32 {
  for (let run: usize = 0; run < runs; run++) {
    const start = codes + boundary<T>(offsets, run, runs);
    const end = codes + boundary<T>(offsets, run + 1, runs);
    if (start === end) continue;
    const sorted = runEnd<T>(start, end, false);
    if (sorted === end) continue;
    for (let at = sorted; at < end; at += sizeof<T>()) {
      if (load<T>(at) < tieCode) return i32((at - codes) / sizeof<T>());
    }
    let nans = sorted;
    while (nans > start && load<T>(nans - sizeof<T>()) >= tieCode) nans -= sizeof<T>();
    sortCodes<T>(nans, spare, end - nans);
  }
  return -1;
}

/** Merges all runs into one, and returns where that is: `codes` or `spare`. */
export function mergeRuns<T>(codes: usize, spare: usize, offsets: usize, runs: usize): usize {
  if (runs > MAX_MERGED_RUNS) {
    sortCodes<T>(codes, spare, boundary<T>(offsets, runs, runs));
    return codes;
  }
  for (let width: usize = 1; width < runs; width *= 2) {
    for (let run: usize = 0; run < runs; run += width * 2) {
      const start = boundary<T>(offsets, run, runs);
      const middle = boundary<T>(offsets, run + width, runs);
      mergePair<T>(codes + start, codes + middle, codes + boundary<T>(offsets, run + width * 2, runs), spare + start);
    }
    const merged = spare;
    spare = codes;
    codes = merged;
  }
  return codes;
}
