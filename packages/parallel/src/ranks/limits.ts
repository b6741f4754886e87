// How much one rank can hold. The limits are the same in every runtime, so that all ranks refuse together.
import type { KeyType } from '@bitonic/keys';
import { maxKeys } from '@bitonic/wasm';

/** A rank keeps its items in one Uint8Array, and this is the longest that Node 20 makes. */
const MAX_RANK_BYTES = 2 ** 32;

/** The most items of a size that one rank can hold. */
export function itemsThatFit(itemBytes: number): number {
  return Math.floor(MAX_RANK_BYTES / itemBytes);
}

/** The most keys without values that one rank can sort: they go to the kernels in one call. */
export function maxRankKeys(keyType: KeyType): number {
  return maxKeys(keyType);
}

/** The most records that one rank can sort: they must fit, and their keys go to the kernels in one argsort. */
export function maxRankRecords(recordBytes: number, keyType: KeyType): number {
  return Math.min(itemsThatFit(recordBytes), maxKeys(keyType, { indices: true }));
}

/**
 * Throws a RangeError if any rank has more than `limit` items.
 * @param what The items' name in the message, such as 'f32 keys'.
 */
export function checkRankLengths(counts: readonly number[], limit: number, what: string): void {
  const rank = counts.findIndex((count) => count > limit);
  if (rank < 0) return;
  const needed = Math.ceil(counts.reduce((sum, count) => sum + count) / limit);
  const remedy = needed > counts.length ? `use more ranks, ${needed} or more` : 'spread them evenly, or use more ranks';
  throw new RangeError(`A rank takes at most ${limit} ${what}, and rank ${rank} has ${counts[rank]}; ${remedy}.`);
}
