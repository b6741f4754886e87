// Sample sort with exact splitters: sort locally, send each rank its range in one remap, and merge what arrives.
import { type Columns, createColumns } from '../../columns.ts';
import { boundsOf } from '../../numbers.ts';
import { messagesByRank } from '../communication/link.ts';
import { loadRuns, type RankSort } from '../rank-sort.ts';
import { findCuts } from './find-cuts.ts';

/** Resolves to this rank's part of the sorted whole. */
export async function sampleSort(sort: RankSort): Promise<Columns> {
  const { link, kind, merger, rows, counts } = sort;
  const { rank, size } = link;
  const position = boundsOf(counts)[rank];
  const items = new Uint8Array(counts[rank] * kind.bytes);
  let inbox: Uint8Array | undefined;

  if (rows.length === 1) {
    link.time('computeMs', () => kind.load(rows, position, items));
  } else {
    // Ordering all the rows at once would take more memory than everything else together.
    inbox = link.inbox(items.length);
    merger.mergeInto(items, items.subarray(0, 0), loadRuns(sort, rows, position, inbox));
  }

  if (size > 1) {
    const { bounds, incoming } = await findCuts(link, kind, items, counts);
    const starts = boundsOf(incoming.map((length, peer) => (peer === rank ? 0 : length)));
    const received = inbox ?? link.inbox(starts[size] * kind.bytes);
    const sends = messagesByRank(items, bounds, kind.bytes);
    const receives = messagesByRank(received, starts, kind.bytes);
    await link.remap(sends.toSpliced(rank, 1), receives.toSpliced(rank, 1));
    const runs = receives.map(({ bytes }) => bytes);
    merger.mergeInto(items, sends[rank].bytes, runs);
  }
  return link.time('unpackMs', () => kind.unload(items, () => createColumns(rows, counts[rank])));
}
