// Exact splitters by regular sampling. Rank r finds where every rank's sorted items are cut between the output of r
// and that of r + 1. It keeps a window on each rank that holds the cut, and shrinks the windows from samples of them.
// Items are ordered by (item, rank, index), so a cut can fall inside a run of equal keys.
import { bytesOf } from '../../bytes.ts';
import { boundsOf, evenBounds, listOf } from '../../numbers.ts';
import { allToAll } from '../communication/collectives.ts';
import type { Link } from '../communication/link.ts';
import { type ItemKind, itemRange } from '../items/item-kind.ts';

/** The cut is at `low`, at `high` or between. */
interface Window {
  low: number;
  high: number;
}

/** How many items of a window are sampled in a round. With s samples, a round shrinks the windows to about 3 / s. */
export function samplesPerWindow(ranks: number): number {
  return Math.max(16, Math.floor(256 / ranks));
}

/** The window in nearly equal blocks: the index of the first item of each, which is its sample, and then `high`. */
function blocksOf({ low, high }: Window, samples: number): number[] {
  return low === high ? [high] : evenBounds(high - low, Math.min(samples, high - low)).map((bound) => low + bound);
}

/**
 * Shrinks the windows by going through all their samples in order.
 * The blocks that have begun bound how many items can precede a sample, and the
 * samples already passed bound how many must; either bound may settle on which side of the cut the sample lies.
 */
function shrinkWindows(
  kind: ItemKind,
  windows: Window[],
  blocks: number[][],
  samples: Uint8Array,
  wanted: number,
): void {
  const owners = blocks.flatMap((bounds, rank) => bounds.slice(1).map((_, block) => ({ rank, block })));
  const before = kind.before(samples, samples);
  const order = listOf(owners.length, (index) => index).sort((i, j) => (before(i, j) ? -1 : before(j, i) ? 1 : i - j));

  const passed = windows.map(({ low }) => low);
  let atLeast = boundsOf(passed)[windows.length];
  let atMost = atLeast;
  for (const sample of order) {
    const { rank, block } = owners[sample];
    const index = blocks[rank][block];
    atLeast += index - passed[rank];
    if (atMost < wanted) windows[rank].low = index + 1;
    else if (atLeast >= wanted) windows[rank].high = Math.min(windows[rank].high, index);
    atLeast++;
    passed[rank] = index + 1;
    atMost += blocks[rank][block + 1] - index;
  }
}

/** Where the items of this rank go and come from. */
export interface Cuts {
  /** Items `bounds[peer]` up to `bounds[peer + 1]` belong to `peer`. */
  readonly bounds: number[];
  /** How many items each rank has for this one. */
  readonly incoming: number[];
}

/** Cuts each rank's ascending `items` so that every rank is due exactly as many as it has. */
export async function findCuts(
  link: Link,
  kind: ItemKind,
  items: Uint8Array,
  counts: readonly number[],
): Promise<Cuts> {
  const { rank, size } = link;
  const perWindow = samplesPerWindow(size);
  const wanted = boundsOf(counts)[rank + 1];
  const ofMyCut: Window[] = counts.map((count) => ({ low: rank === size - 1 ? count : 0, high: count }));
  let onMyItems: Window[] = counts.map((_, peer) => ({
    low: peer === size - 1 ? counts[rank] : 0,
    high: counts[rank],
  }));

  for (let open = true; open; ) {
    const outgoing = onMyItems.map((window) => {
      const indices = blocksOf(window, perWindow).slice(0, -1);
      const picked = new Uint8Array(indices.length * kind.bytes);
      for (const [at, index] of indices.entries())
        picked.set(itemRange(kind, items, index, index + 1), at * kind.bytes);
      return picked;
    });
    const blocks = ofMyCut.map((window) => blocksOf(window, perWindow));
    const starts = boundsOf(blocks.map((bounds) => bounds.length - 1));
    const samples = new Uint8Array(starts[size] * kind.bytes);
    const places = listOf(size, (peer) => itemRange(kind, samples, starts[peer], starts[peer + 1]));
    await allToAll(link, outgoing, places);
    link.time('computeMs', () => shrinkWindows(kind, ofMyCut, blocks, samples, wanted));

    const mineOpen = Number(ofMyCut.some(({ low, high }) => low < high));
    const shrunk = ofMyCut.map(({ low, high }) => Float64Array.of(low, high, mineOpen));
    const answers = listOf(size, () => new Float64Array(3));
    await allToAll(link, shrunk, answers);
    onMyItems = answers.map(([low, high]) => ({ low, high }));
    open = answers.some(([, , theirsOpen]) => theirsOpen > 0);
  }

  const ends = Float64Array.from(ofMyCut, ({ low }) => low);
  const starts = new Float64Array(size);
  await link.exchange(
    rank < size - 1 ? [{ peer: rank + 1, bytes: bytesOf(ends) }] : [],
    rank > 0 ? [{ peer: rank - 1, bytes: bytesOf(starts) }] : [],
  );
  return {
    bounds: [0, ...onMyItems.map(({ low }) => low)],
    incoming: listOf(size, (peer) => ends[peer] - starts[peer]),
  };
}
