// The calls that the benchmark times: on the built-in sort, on Bitonic, and on the reference that checks both.
import {
  assertArgsort,
  assertSameBits,
  gather,
  identity,
  type Keys,
  referenceArgsort,
  referenceSort,
  referenceSortSegments,
} from '@bitonic/testkit';
import { type Operation, SEGMENT_LENGTH, TOP_K } from './report.ts';

/** Gives the sorted keys, or indices for an argsort and for top-k. `offsets` are those of the keys' segments. */
export type Call = (keys: Keys, offsets: Uint32Array) => Keys | Promise<Keys>;

export function segmentOffsets(size: number): Uint32Array<ArrayBuffer> {
  return Uint32Array.from({ length: size / SEGMENT_LENGTH + 1 }, (_, segment) => segment * SEGMENT_LENGTH);
}

const ascending = (a: number | bigint, b: number | bigint) => (a < b ? -1 : a > b ? 1 : 0);

export const BUILT_IN: Record<Operation, Call> = {
  sort: (keys) => keys.sort(),
  argsort: (keys) => identity(keys.length).sort((a, b) => ascending(keys[a], keys[b])),
  segments(keys, offsets) {
    for (let i = 1; i < offsets.length; i++) keys.subarray(offsets[i - 1], offsets[i]).sort();
    return keys;
  },
  'top-k': (keys) =>
    identity(keys.length)
      .sort((a, b) => ascending(keys[b], keys[a]))
      .slice(0, TOP_K),
};

type Eventually<Result> = Result | Promise<Result>;

/** The functions of `@bitonic/sort`, or the methods of a sorter. */
interface Library {
  sort(keys: Keys): Eventually<Keys>;
  argsort(keys: Keys): Eventually<Uint32Array>;
  sortSegments(keys: Keys, offsets: Uint32Array): Eventually<Keys>;
  topK(keys: Keys, k: number): Eventually<{ readonly indices: Uint32Array }>;
}

export function callsOn(library: Library): Record<Operation, Call> {
  return {
    sort: (keys) => library.sort(keys),
    argsort: (keys) => library.argsort(keys),
    segments: (keys, offsets) => library.sortSegments(keys, offsets),
    'top-k': async (keys) => (await library.topK(keys, TOP_K)).indices,
  };
}

/** The indices of the largest keys. The benchmark's patterns have no NaN. */
function referenceTop(keys: Keys): Uint32Array {
  const least = referenceSort(keys)[keys.length - TOP_K];
  const candidates = identity(keys.length).filter((index) => keys[index] >= least);
  return gather(candidates, referenceArgsort(gather(keys, candidates), { descending: true }).subarray(0, TOP_K));
}

/** A function that throws unless it is given the right output of `operation` on `keys`. */
export function checkerOf(operation: Operation, keys: Keys, offsets: Uint32Array): (output: Keys) => void {
  if (operation === 'argsort') return (output) => assertArgsort(keys, output as Uint32Array);
  const reference = {
    sort: referenceSort,
    segments: () => referenceSortSegments(keys, offsets),
    'top-k': referenceTop,
  };
  const expected = reference[operation](keys);
  return (output) => assertSameBits(output, expected);
}
