// The options `rowLength` and `keyType` of sort, argsort and topK.
import { isKeyArray, type KeyArray, keyTypeOf } from '@bitonic/keys';
import { checkChoice, checkInteger, describe } from '@bitonic/keys/internal';
import type { Batch } from '@bitonic/wasm/internal';
import type { ArgsortOptions, BatchOptions } from '../types.ts';

/** The names of {@link BatchOptions}. */
export const BATCH_OPTIONS = ['rowLength', 'keyType'] as const;

/** Reads the options once, before the keys are looked at, since a getter could resize them. */
export function readBatchOptions({ rowLength, keyType }: BatchOptions = {}): BatchOptions {
  if (rowLength !== undefined) checkInteger('rowLength', rowLength, 1);
  if (keyType !== undefined) checkChoice('keyType', keyType, ['f16', 'bf16']);
  return { rowLength, keyType };
}

/**
 * Checks that the keys fit the options.
 * @param given The caller's keys, of which `keys` may be a typed copy.
 */
export function toBatch(given: unknown, keys: KeyArray, descending: boolean, options: BatchOptions): Batch {
  const { rowLength = keys.length, keyType } = options;
  if (keys.length % rowLength > 0) {
    throw new RangeError(`rowLength must divide the ${keys.length} keys into whole rows; got ${rowLength}.`);
  }
  const ownType = isKeyArray(given) && keyTypeOf(given);
  if (keyType !== undefined && ownType !== 'u16' && ownType !== keyType) {
    throw new TypeError(
      `With keyType '${keyType}', keys must be a Uint16Array of the floats' bits; got ${describe(given)}. ` +
        'To sort keys by their own values, leave keyType out.',
    );
  }
  const half = ownType === 'u16' ? keyType : undefined;
  return { keys, half, rowLength: Math.min(rowLength, keys.length), descending };
}

/**
 * Whether a call has typed keys and no option but the direction. Such a call goes straight to the kernels, which check
 * it: for a few keys, steps would cost more than the sort.
 */
export function isPlainCall(keys: unknown, options: ArgsortOptions | undefined): keys is KeyArray {
  if (!ArrayBuffer.isView(keys)) return false;
  if (options === undefined) return true;
  for (const name in options) if (name !== 'descending') return false;
  // The getters of a class are options too, and the loop does not see them.
  return options?.constructor === Object;
}
