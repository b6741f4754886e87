// Sample sort with nothing to merge: deal the keys into buckets, send each bucket to the rank where it belongs, and
// sort it there. A bucket that spans the cut between two ranks goes to both, and each keeps its side of the cut.
// It all happens in the array of the result:
//
//   dealt   | blocks of every bucket …                                  |
//   packed  | blocks of the buckets that stay … | the others, in order  |
//   sorted  | blocks that stay …    | the last buckets, sorted          |
import { keyTypeOf } from '@bitonic/keys';
import { DealtKeys } from '@bitonic/wasm/internal';
import { bytesOf, keysOf } from '../bytes.ts';
import { allGather } from '../collectives.ts';
import { itemRange } from '../items/item-kind.ts';
import { boundsOf, listOf } from '../numbers.ts';
import type { RankSort } from '../rank-sort.ts';
import { Routes } from './routes.ts';
import { survey } from './survey.ts';

/** A bucket is sorted in one piece, and this keeps the workspace within what WebAssembly addresses. */
const MAX_BUCKET_BYTES = 2 ** 30;

/** Packs the buckets that do not stay at the end of `items`, and returns that part. */
function pack({ link, kind, counts }: RankSort, routes: Routes, dealt: DealtKeys, items: Uint8Array): Uint8Array {
  const { rank } = link;
  const bounds = routes.packed[rank];
  const start = counts[rank] - bounds[dealt.lengths.length];
  for (let bucket = dealt.lengths.length - 1; bucket >= 0; bucket--) {
    if (!routes.stays(rank, bucket)) dealt.pack(bucket, start + bounds[bucket]);
  }
  return items.subarray(start * kind.bytes);
}

/** Resolves to what each rank, this one too, has packed for this one. */
async function swap({ link, kind }: RankSort, routes: Routes, outbox: Uint8Array): Promise<Uint8Array[]> {
  const { rank, size } = link;
  const starts = boundsOf(listOf(size, (peer) => routes.parcel(peer, rank)).map(([start, end]) => end - start));
  const inbox = link.inbox(starts[size] * kind.bytes);
  const outgoing = listOf(size, (peer) => itemRange(kind, outbox, ...routes.parcel(rank, peer)));
  const incoming = listOf(size, (peer) => itemRange(kind, inbox, starts[peer], starts[peer + 1]));
  const [sends, receives] = [outgoing, incoming].map((parts) =>
    parts.map((bytes, peer) => ({ peer, bytes, itemBytes: kind.bytes })),
  );
  await link.remap(sends, receives);
  return incoming;
}

function sortBuckets(
  { link: { rank }, kind }: RankSort,
  routes: Routes,
  dealt: DealtKeys,
  incoming: Uint8Array[],
): void {
  const { buckets, ranks, packed } = routes;
  const [first, end] = routes.needs(rank);
  for (let bucket = end - 1; bucket >= first; bucket--) {
    const pieces = packed.map((bounds, peer) =>
      itemRange(kind, incoming[peer], bounds[bucket] - bounds[first], bounds[bucket + 1] - bounds[first]),
    );
    const [from, to] = [Math.max(buckets[bucket], ranks[rank]), Math.min(buckets[bucket + 1], ranks[rank + 1])];
    const own = routes.stays(rank, bucket) ? bucket : undefined;
    dealt.sort(own, pieces, from - buckets[bucket], to - buckets[bucket], from - ranks[rank]);
  }
}

/**
 * Fills `items` with this rank's part of the order of 32-bit or 64-bit keys, if this way suits them. All ranks give the
 * same answer, and if it is no, none has sent more than samples and counts.
 */
export async function dealFirst(sort: RankSort, items: Uint8Array): Promise<boolean> {
  const { link, kind, rows, counts, descending } = sort;
  const [keys] = rows;
  const splitters = await survey(sort);
  if (!splitters) return false;

  const dealt = link.time('computeMs', () => {
    // Dealing straight from the input is slower: here each block goes to memory that has just been read.
    items.set(bytesOf(keys));
    return new DealtKeys(keysOf(keyTypeOf(keys), items), splitters, descending);
  });
  const gathered = await allGather(link, bytesOf(Float64Array.from(dealt.lengths)));
  const lengths = gathered.map((bytes) => keysOf('f64', bytes) as Float64Array);
  const routes = new Routes(counts, lengths);
  const share = routes.ranks[link.size] / link.size;
  // Only keys that mislead the sample make a bucket so long that it would break the bound on memory.
  if (routes.longest > Math.min(share / 2, MAX_BUCKET_BYTES / kind.bytes)) return false;

  const outbox = link.time('packMs', () => pack(sort, routes, dealt, items));
  const incoming = await swap(sort, routes, outbox);
  link.time('computeMs', () => sortBuckets(sort, routes, dealt, incoming));
  return true;
}
