import { assertSameBits, guarded, referenceSort } from '@bitonic/testkit';
import { sortKeys } from '@bitonic/wasm';

/** Sorts a copy between guard words, and compares it with the reference. */
export function checkSort(source, descending) {
  const { keys, assertGuards } = guarded(source);
  assertSameBits(sortKeys(keys, { descending }), referenceSort(source, { descending }));
  assertGuards();
}
