// The one place that chooses how the SIMD kernels sort an array. Its lengths are in tuning.ts.
import { keyTypeOf } from '@bitonic/keys';
import { builtInIsFaster, builtInSort, hasNaN } from './built-in.ts';
import { countingArgsort } from './javascript/counting-argsort.ts';
import { wholeSort } from './sample-sort/bucket-sort.ts';
import { sampleSort } from './sample-sort/sequential.ts';
import { countingSort } from './simd/counting.ts';
import { afterShortcuts } from './simd/shortcuts.ts';
import type { Route } from './simd/workspace.ts';
import type { Sorting } from './sorting.ts';
import { MIN_COUNTING_LENGTH, MIN_SAMPLE_SORT_LENGTH, MIN_SHORTCUT_LENGTH } from './tuning.ts';

const builtIn: Route = {
  workspaceBytes: () => 0,
  sort: (_, { input, descending }) => builtInSort(input[0], descending),
};

const countingIndices: Route = {
  workspaceBytes: () => 0,
  sort: (_, { input: [keys], output, descending }) =>
    countingArgsort(keys, keyTypeOf(keys), descending, output[0] as Uint32Array),
};

export function chooseRoute({ payload, input, output }: Sorting): Route {
  const keys = input[0];
  const { length, BYTES_PER_ELEMENT: keyBytes } = keys;
  if (payload === 'none') {
    if (builtInIsFaster(keys, length) && !hasNaN(keys)) {
      // A built-in radix sort takes all its passes however few the values are.
      return keyBytes >= 4 && length >= MIN_SHORTCUT_LENGTH ? afterShortcuts(builtIn) : builtIn;
    }
    if (keyBytes < 4 && length >= MIN_COUNTING_LENGTH[keyBytes]) return countingSort;
  }
  if (length < MIN_SHORTCUT_LENGTH) return wholeSort;
  // The radix sort of a whole array can stop early, when only the start of an order is wanted.
  const partial = output[0].length < length;
  if (payload === 'indices' && keyBytes === 2 && !partial) return countingIndices;
  return afterShortcuts(partial || length < MIN_SAMPLE_SORT_LENGTH[payload] ? wholeSort : sampleSort);
}
