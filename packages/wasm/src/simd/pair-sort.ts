// A stable sort of keys with values. Rows are ordered and gathered inside the workspace, where they are in the cache.
// Long arrays first go through the sample sort of in-place.ts, with the blocks of each column kept in that column.
import { type KeyArray, keyTypeOf } from '@bitonic/keys';
import { copy, range } from '../arrays/views.ts';
import { workingBytesPerKey } from '../calls/limits.ts';
import { BlockStore } from '../sample-sort/block-store.ts';
import { BUCKETS, Dealer, wordsOf } from './dealer.ts';
import { MOST_PARTS, reserveStack } from './in-place.ts';
import { PAIR_DEALER_BYTES, withValues } from './pair-dealer.ts';
import { isSorted } from './shortcuts.ts';
import { after, codeBytes, KEPT_BYTES, type Workspace, workspace } from './workspace.ts';

export type Pairs = readonly [keys: KeyArray, values: KeyArray];

/** From this length, dealing first is faster than ordering all the rows at once. */
const MIN_DEALT_LENGTH = 2 ** 19;

/** The workspace that one row takes. */
export function rowBytes([keys, values]: Pairs): number {
  return codeBytes(keys) + values.BYTES_PER_ELEMENT + workingBytesPerKey(keys.BYTES_PER_ELEMENT, true);
}

/** Rows in a workspace. */
export interface Rows {
  /** Takes the rows. */
  readonly given: Pairs;
  /** Returns them in order, in other places of the workspace. */
  sort(): Pairs;
}

/** Places for `length` rows like those of `pairs`, from the address `start` on. */
export function layOutRows(space: Workspace, start: number, pairs: Pairs, length: number, descending: boolean): Rows {
  const [keyType, valueType] = pairs.map(keyTypeOf);
  const bytes = length * codeBytes(pairs[0]);
  const table = after(start, length * pairs[1].BYTES_PER_ELEMENT);
  const held = after(table, 8);
  const codes = after(held, bytes);
  const spare = after(codes, bytes);
  const order = after(spare, bytes);
  const given: Pairs = [space.view(keyType, held, length), space.view(valueType, start, length)];

  function sort(): Pairs {
    (space.view('u32', table, 2) as Uint32Array).set([0, length]);
    copy(given[0], space.view(keyType, codes, length));
    space.wasm.order(space.format(keyType, descending), codes, spare, table, 1, length, order);
    space.wasm.gather(held, pairs[0].BYTES_PER_ELEMENT, order, length, spare);
    space.wasm.gather(start, pairs[1].BYTES_PER_ELEMENT, order, length, held);
    return [space.view(keyType, spare, length), space.view(valueType, held, length)];
  }
  return { given, sort };
}

function sortByBuckets(space: Workspace, pairs: Pairs, descending: boolean): void {
  const dealer = new Dealer(space, pairs[0], descending);
  const { blockLength } = dealer;
  const room = blockLength * (Math.floor((space.capacity - PAIR_DEALER_BYTES) / rowBytes(pairs) / blockLength) - 1);
  const { columns, deal } = withValues(dealer, pairs[1]);
  const stores = columns.map(({ words, blocks }) => new BlockStore(words, blocks[0].length, BUCKETS));
  dealer.chooseBuckets(true);
  reserveStack();
  deal((bucket) => {
    for (let column = 0; column < 2; column++) stores[column].add(bucket, columns[column].blocks[bucket]);
  });

  const unfinished: Pairs[] = [];
  let end = pairs[0].length;

  function sortPart(bucket: number, stored: number, rest: number): void {
    const { given, sort } = layOutRows(space, after(space.heap, PAIR_DEALER_BYTES), pairs, stored + rest, descending);
    end -= stored + rest;
    for (const [column, { blocks, wordsPerKey }] of columns.entries()) {
      const words = wordsOf(given[column]);
      stores[column].take(bucket, stored * wordsPerKey, words);
      words.set(blocks[bucket].subarray(0, rest * wordsPerKey), stored * wordsPerKey);
      stores[column].clearFrom(end * wordsPerKey);
    }
    for (const [column, sorted] of sort().entries()) copy(sorted, pairs[column], end);
  }

  for (let bucket = BUCKETS - 1; bucket >= 0; bucket--) {
    const [stored, bucketEnd] = [stores[0].lengthOf(bucket) / dealer.wordsPerKey, end];
    // The last rows go first, so that the parts of a long bucket stay in order.
    sortPart(bucket, Math.min(stored, room), dealer.rest(bucket).length / dealer.wordsPerKey);
    for (let left = stored - room; left > 0; left -= room) sortPart(bucket, Math.min(left, room), 0);
    if (stored > room && !space.wasm.isConstantBucket(dealer.format, bucket)) {
      unfinished.push([range(pairs[0], end, bucketEnd), range(pairs[1], end, bucketEnd)]);
    }
  }
  for (const rows of unfinished) sortByBuckets(space, rows, descending);
}

/** Returns false, having changed nothing, for long arrays with an 8-bit or 16-bit column. */
export function sortPairs(keys: KeyArray, values: KeyArray, descending: boolean): boolean {
  if (isSorted(keys, descending)) return true;
  const pairs = [keys, values] as const;
  const bytes = keys.length * rowBytes(pairs);
  if (keys.length >= MIN_DEALT_LENGTH && pairs.every((column) => column.BYTES_PER_ELEMENT >= 4)) {
    sortByBuckets(workspace(PAIR_DEALER_BYTES + Math.ceil(bytes / MOST_PARTS)), pairs, descending);
    return true;
  }
  if (bytes > KEPT_BYTES) return false;
  const space = workspace(bytes);
  const { given, sort } = layOutRows(space, space.heap, pairs, keys.length, descending);
  copy(keys, given[0]);
  copy(values, given[1]);
  const sorted = sort();
  copy(sorted[0], keys);
  copy(sorted[1], values);
  return true;
}
