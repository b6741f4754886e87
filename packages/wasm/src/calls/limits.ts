import { type KeyArray, type KeyType, keyBytes, keyTypeOf } from '@bitonic/keys';
import { checkFlag, checkOptions } from '@bitonic/keys/internal';

/** WebAssembly addresses 4 GiB. Tables take a little of it. */
const WORKING_BYTES = 2 ** 32 - 2 ** 24;

/** Every call takes at least this many keys. */
const SMALLEST_LIMIT = 2 ** 27;

/** The working memory that one key needs: its code twice, or two words of key and index beside a 64-bit code. */
export function workingBytesPerKey(bytes: number, indices: boolean): number {
  if (indices) return bytes === 8 ? 24 : 16;
  return 2 * Math.max(bytes, 4);
}

/** What {@link maxKeys} is asked about. */
export interface LimitOptions {
  /** The limit of the calls that return indices. Default `false`. */
  readonly indices?: boolean | undefined;
}

/** The most keys that one call takes. It is the same in every runtime. */
export function maxKeys(keyType: KeyType, options?: LimitOptions): number {
  checkOptions(options, ['indices']);
  return Math.floor(WORKING_BYTES / workingBytesPerKey(keyBytes(keyType), checkFlag('indices', options?.indices)));
}

/** Throws a RangeError if `length` keys of the type of `keys` are more than one call takes. */
export function checkLength(keys: KeyArray, length: number, indices: boolean): void {
  if (length <= SMALLEST_LIMIT) return;
  const limit = maxKeys(keyTypeOf(keys), { indices });
  if (length <= limit) return;
  throw new RangeError(
    `One call ${indices ? 'orders' : 'sorts'} at most ${limit} ${keyTypeOf(keys)} keys; got ${length}. ` +
      'Split the keys by range and sort each part.',
  );
}
