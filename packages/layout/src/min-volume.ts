// The search for the schedule of least volume.
//
// Choosing layouts is paging: the local bits are the cache, the steps are the requests, and a remap that replaces r
// bits costs 1 - 2^-r of a processor's keys. As in Belady's rule, nothing is lost by remapping only when the next step
// needs it, bringing in the r bits needed soonest and sending out the r needed last. That leaves one choice, r, at
// each remap, and a shortest path over (next step, local bits).
import type { BitonicStep } from '@bitonic/network';
import { hasBit } from '@bitonic/network/internal';
import { bitRange, without } from './bit-lists.ts';
import { blocked, createLayout } from './layouts.ts';
import { firstWindows, remoteStages, type Schedule, smartSchedule, type Window } from './schedules.ts';
import { numberBySlots } from './slots.ts';
import type { Dimensions } from './smart-shape.ts';

/** The remaps so far, as a list linked backwards. */
interface Path {
  /** The mask of the address bits that are local now. */
  readonly local: number;
  /** The step before which the latest remap happened. */
  readonly remappedAt: number;
  /** Keys sent, as a multiple of a processor's share. It is a sum of a few powers of two, and so exact. */
  readonly volume: number;
  readonly remaps: number;
  readonly previous?: Path;
}

const remapVolume = (bitsChanged: number) => 1 - 2 ** -bitsChanged;
const byCost = (a: Pick<Path, 'volume' | 'remaps'>, b: typeof a) => a.volume - b.volume || a.remaps - b.remaps;

/** For each step, all address bits in the order of their next use. The sort ends blocked, which uses the low bits. */
function nextUses(steps: readonly BitonicStep[], addressBits: number): number[][] {
  const orders: number[][] = [];
  let order = bitRange(0, addressBits);
  for (let at = steps.length - 1; at >= 0; at--) {
    order = [steps[at].bit, ...without(order, [steps[at].bit])];
    orders[at] = order;
  }
  return orders;
}

/** The sets of local bits that are worth remapping to, for 1, 2, … bits changed. */
function* successors(local: number, order: readonly number[]): Generator<number, void> {
  for (let soon = 0, late = order.length - 1; ; soon++, late--) {
    while (soon < late && hasBit(local, order[soon])) soon++;
    while (soon < late && !hasBit(local, order[late])) late--;
    if (soon >= late) return;
    local += 2 ** order[soon] - 2 ** order[late];
    yield local;
  }
}

function search(dimensions: Dimensions, width: number): { windows: Window[]; exhaustive: boolean } {
  const { addressBits, localBits } = dimensions;
  const steps = remoteStages(dimensions);
  const blockedMask = 2 ** localBits - 1;
  // Entry i holds the best path to each layout under which step i is the first that is not local.
  const stalled = Array.from({ length: steps.length + 1 }, () => new Map<number, Path>());
  stalled[0].set(blockedMask, { local: blockedMask, remappedAt: 0, volume: 0, remaps: 0 });
  // Any layout is one remap from any other, so a path that trails by more than remaps can differ never catches up.
  const slack = remapVolume(Math.min(localBits, addressBits - localBits)) - remapVolume(1);
  let exhaustive = true;

  nextUses(steps, addressBits).forEach((order, at) => {
    const paths = [...stalled[at].values()].sort(byCost);
    const contenders = paths.filter(({ volume }) => volume <= paths[0].volume + slack);
    if (contenders.length > width) exhaustive = false;
    for (const previous of contenders.slice(0, width)) {
      let bitsChanged = 0;
      for (const local of successors(previous.local, order)) {
        const volume = previous.volume + remapVolume(++bitsChanged);
        const path = { local, remappedAt: at, volume, remaps: previous.remaps + 1, previous };
        let end = at;
        while (end < steps.length && hasBit(local, steps[end].bit)) end++;
        const rival = stalled[end].get(local);
        if (!rival || byCost(path, rival) < 0) stalled[end].set(local, path);
      }
    }
    stalled[at].clear();
  });

  const windows: Window[] = [];
  let end = steps.length;
  for (let path = stalled[end].get(blockedMask); path?.previous; path = path.previous) {
    const { local, remappedAt } = path;
    const bits = bitRange(0, addressBits).filter((bit) => hasBit(local, bit));
    const layout = createLayout(local === blockedMask ? 'blocked' : 'searched', addressBits, bits);
    windows.unshift({ layout, steps: steps.slice(remappedAt, end) });
    end = remappedAt;
  }
  return { windows, exhaustive };
}

function costOf({ start, windows }: Schedule): Pick<Path, 'volume' | 'remaps'> {
  const layouts = [start, ...windows.map(({ layout }) => layout)];
  const changes = windows.map(({ layout }, i) => without(layout.localBits, layouts[i].localBits).length);
  return { volume: changes.reduce((sum, bits) => sum + remapVolume(bits), 0), remaps: windows.length };
}

/**
 * The schedule of least volume, then fewest remaps, among head, tail and what the search finds.
 * @param width The most layouts that the search follows from any one step.
 */
export function minVolumeSchedule(dimensions: Dimensions, width: number): Schedule & { exhaustive: boolean } {
  const { head, tail } = firstWindows(dimensions);
  const { windows, exhaustive } = search(dimensions, width);
  // The sort is stable, so the thesis's schedules win ties.
  const [best] = [
    smartSchedule(dimensions, head),
    smartSchedule(dimensions, tail),
    { start: blocked(dimensions), windows },
  ].sort((a, b) => byCost(costOf(a), costOf(b)));
  return { ...numberBySlots(best), exhaustive };
}
