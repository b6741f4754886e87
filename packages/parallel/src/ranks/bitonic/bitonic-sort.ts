// Ionescu's parallel bitonic sort, for any count of ranks and any lengths.
import type { Strategy } from '@bitonic/layout';
import { type Columns, columnsIn, createColumns } from '../../columns.ts';
import { boundsOf, listOf } from '../../numbers.ts';
import { itemRange } from '../items/item-kind.ts';
import { loadRuns, type RankSort } from '../rank-sort.ts';
import { geometryOf } from './geometry.ts';
import { Processor } from './processor.ts';
import { type Distribution, redistribute } from './redistribute.ts';
import { type Host, hostOf, runExchanges, runRemaps } from './remaps.ts';

function sameBounds(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((bound, index) => bound === b[index]);
}

function byRank({ counts }: RankSort, rows: Columns): Distribution {
  return { bounds: boundsOf(counts), rankOf: (rank) => rank, rowsOf: () => rows };
}

function byProcessor(
  { geometry, processors }: Host,
  bounds: readonly number[],
  rows: readonly Columns[],
): Distribution {
  return { bounds, rankOf: (id) => hostOf(geometry, id), rowsOf: (id) => rows[id - processors[0].id] };
}

/** Brings each processor its share of the input, as sorted runs. */
async function distribute(host: Host): Promise<void> {
  const { sort, processors } = host;
  const { shares } = host.geometry;
  let rows = [sort.rows];
  if (!sameBounds(shares, boundsOf(sort.counts))) {
    rows = processors.map(({ id, spare }) => columnsIn(spare, sort.rows, shares[id + 1] - shares[id]));
    await redistribute(sort.link, byRank(sort, sort.rows), byProcessor(host, shares, rows));
  }
  processors.forEach((processor, index) => {
    processor.runs = loadRuns(sort, rows[index], shares[processor.id], processor.items);
  });
}

/** Drops the padding, which has sorted to the end, and gives each rank back as many rows as it had. */
async function collect(host: Host): Promise<Columns> {
  const { sort, geometry, processors } = host;
  const { link, kind, counts } = sort;
  const given = boundsOf(counts);
  const bounds = geometry.shares.map((_, id) => Math.min(id * geometry.capacity, given[counts.length]));
  const inPlace = sameBounds(bounds, given) && counts[link.rank] === geometry.capacity;
  const rows = processors.map(({ id, items, spare }) => {
    const length = bounds[id + 1] - bounds[id];
    const createRows = () => (inPlace ? createColumns(sort.rows, length) : columnsIn(spare, sort.rows, length));
    return link.time('unpackMs', () => kind.unload(itemRange(kind, items, 0, length), createRows));
  });
  if (inPlace) return rows[0];
  const result = createColumns(sort.rows, counts[link.rank]);
  await redistribute(link, byProcessor(host, bounds, rows), byRank(sort, result));
  return result;
}

/** @param fused Whether to move long blocks, and merge messages straight into the next ones where the plan allows. */
export async function bitonicSort(sort: RankSort, strategy: Strategy, fused: boolean): Promise<Columns> {
  const geometry = geometryOf(sort.counts, strategy, fused);
  const [first, end] = geometry.hosts.slice(sort.link.rank);
  const host = {
    sort,
    geometry,
    processors: listOf(end - first, (index) => new Processor(first + index, sort, geometry)),
  };
  await distribute(host);
  await (strategy === 'blocked' ? runExchanges(host) : runRemaps(host, fused));
  return collect(host);
}
