import type { KeyArray } from '@bitonic/keys';
import { checkKeyArray, nameShortage } from '@bitonic/keys/internal';
import { copy } from '../arrays/views.ts';
import { kernels } from '../engine.ts';
import { gatherKeys } from './gather.ts';
import { checkLength } from './limits.ts';
import { argsortKeySegments, argsortKeys } from './sort.ts';

/** Sorts keys stably, or each segment of them, and moves each value with its key. The two must not overlap. */
export function sortKeyPairs(keys: KeyArray, values: KeyArray, descending: boolean, offsets?: Uint32Array): void {
  checkKeyArray('keys', keys);
  checkKeyArray('values', values);
  if (values.length !== keys.length) throw new TypeError('keys or values was resized during the call.');
  checkLength(keys, keys.length, true);
  try {
    if (!offsets && kernels().sortPairs?.(keys, values, descending)) return;
  } catch (error) {
    throw nameShortage(error);
  }
  const order = offsets ? argsortKeySegments(keys, offsets, { descending }) : argsortKeys(keys, { descending });
  const [sortedKeys, sortedValues] = [gatherKeys(keys, order), gatherKeys(values, order)];
  copy(sortedKeys, keys);
  copy(sortedValues, values);
}
