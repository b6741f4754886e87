// Sample sort sends keys straight to the rank where they belong, in one remap.
import { type Columns, createColumns } from '../columns.ts';
import { boundsOf } from '../numbers.ts';
import type { RankSort } from '../rank-sort.ts';
import { dealFirst } from './deal-first.ts';
import { sortFirst } from './sort-first.ts';

/** A rank that deals first sorts about one bucket more than its share. With more ranks, that is too large a part. */
const MAX_DEALING_RANKS = 16;
/** Shorter parts are not dealt by the local sort, and the work for each bucket would cost more than the merge. */
const MIN_DEALT_SHARE = 2 ** 21;

function mayDeal({ link: { size }, kind, rows, counts, simd }: RankSort): boolean {
  const wideKeysAlone = rows.length === 1 && kind.bytes >= 4;
  const long = boundsOf(counts)[size] >= size * MIN_DEALT_SHARE;
  return simd && wideKeysAlone && long && size > 1 && size <= MAX_DEALING_RANKS;
}

export async function sampleSort(sort: RankSort): Promise<Columns> {
  const { link, kind, rows } = sort;
  const count = rows[0].length;
  const items = new Uint8Array(count * kind.bytes);
  const dealt = mayDeal(sort) && (await dealFirst(sort, items));
  if (!dealt) await sortFirst(sort, items);
  return link.time('unpackMs', () => kind.unload(items, () => createColumns(rows, count)));
}
