// Ionescu's chapters 3 and 4: the remaps of a plan, with merges and sorts in place of the network's steps.

import { type LocalSort, type Remap, routeRemap } from '@bitonic/layout';
import { firstWhere } from '@bitonic/wasm/internal';
import { mergeSplit } from '../../numbers.ts';
import type { LongMessage } from '../communication/link.ts';
import type { RankSort } from '../rank-sort.ts';
import { linesToLocal, localToLines, localToMessages, mergesMessages, messagesToLocal } from './arrangements.ts';
import type { Geometry } from './geometry.ts';
import { chain, type IndexMap, spreading } from './index-map.ts';
import type { Processor } from './processor.ts';

/** The processors of one rank, and what they run. */
export interface Host {
  readonly sort: RankSort;
  readonly geometry: Geometry;
  readonly processors: readonly Processor[];
}

export function hostOf({ hosts }: Geometry, processor: number): number {
  return firstWhere(0, hosts.length - 1, (rank) => hosts[rank + 1] > processor);
}

/** Sends each processor's items, as the remap's messages end to end, to the spare buffers of its destinations. */
async function transfer({ sort, geometry, processors }: Host, remap: Remap): Promise<void> {
  type Addressed = LongMessage & { readonly from: number; readonly to: number };
  const sends: Addressed[] = [];
  const receives: Addressed[] = [];
  const itemBytes = sort.kind.bytes;
  for (const processor of processors) {
    const { destinations, sources } = routeRemap(remap, processor.id);
    processor.split(processor.items, destinations.length).forEach((bytes, message) => {
      const to = destinations[message];
      sends.push({ peer: hostOf(geometry, to), bytes, itemBytes, from: processor.id, to });
    });
    processor.split(processor.spare, sources.length).forEach((bytes, message) => {
      const from = sources[message];
      receives.push({ peer: hostOf(geometry, from), bytes, itemBytes, from, to: processor.id });
    });
  }
  // Two ranks may have several messages for each other, and must list them in one order.
  const byEnds = (a: Addressed, b: Addressed) => a.from - b.from || a.to - b.to;
  await sort.link.remap(sends.sort(byEnds), receives.sort(byEnds));
}

/** Runs a plan that changes layout. The processors start with runs, and end with their items ascending. */
export async function runRemaps(host: Host, fused: boolean): Promise<void> {
  const { plan } = host.geometry;
  const bits = plan.start.localBits.length;

  /** @param leaving The map from local order to the order in which to leave the blocks. */
  function work(processor: Processor, sorts: readonly LocalSort[], leaving: IndexMap): void {
    sorts.forEach((sort, index) => {
      const next = sorts.at(index + 1);
      const onward = next ? localToLines(bits, next, processor.id) : leaving;
      processor.sortAndMove(sort, chain(linesToLocal(bits, sort, processor.id), onward));
    });
  }

  let sorts: readonly LocalSort[] = [plan.firstSort];
  for (const remap of plan.remaps) {
    const merging = fused && mergesMessages(remap);
    for (const processor of host.processors) {
      work(processor, sorts, localToMessages(bits, remap, processor.id, merging ? sorts.at(-1) : undefined));
    }
    await transfer(host, remap);
    sorts = remap.sorts;
    for (const processor of host.processors) {
      processor.swap();
      if (merging) processor.runs = processor.split(processor.items, remap.groups.size);
      else processor.move(chain(messagesToLocal(bits, remap), localToLines(bits, sorts[0], processor.id)), 'unpackMs');
    }
  }
  for (const processor of host.processors) work(processor, sorts, spreading(plan.start.localBits));
}

/** Runs Blocked-Merge, where each processor is one block: partners swap copies, and each merges its half of the two. */
export async function runExchanges(host: Host): Promise<void> {
  const { kind, merger } = host.sort;
  const { plan, capacity } = host.geometry;
  for (const processor of host.processors) processor.sortAndMove(plan.firstSort, spreading([]));
  for (const remap of plan.remaps) {
    await transfer(host, remap);
    for (const { id, items, spare } of host.processors) {
      const { keepsSmaller } = routeRemap(remap, id);
      const theirsBefore = kind.before(spare, items);
      const smaller = kind.bytes * mergeSplit(capacity, capacity, capacity, (i, j) => theirsBefore(j, i));
      const rest = items.length - smaller;
      if (keepsSmaller) merger.mergeInto(items, items.subarray(0, smaller), [spare.subarray(0, rest)]);
      else merger.mergeInto(items, items.subarray(smaller), [spare.subarray(rest)]);
    }
  }
}
