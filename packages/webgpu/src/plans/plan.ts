// A plan is plain data: the dispatches that sort any count up to a capacity, and the scratch that they need.
import { type Pass, passTiles } from '@bitonic/layout';
import { addressBits } from '@bitonic/network/internal';
import type { GpuCost } from '../types.ts';
import { columnsOf, type ItemFormat } from '../wgsl/items.ts';
import type { Kernel } from '../wgsl/kernel.ts';

/** The most keys in any plan, which keeps all shader arithmetic within 32 bits. */
export const MAX_CAPACITY: number = 2 ** 30;

/** A range starts fewer than this many elements into its binding. */
export const MAX_START = 64;

/** How many workgroups a dispatch needs for a count. The set-up kernel works out the same. */
export interface Extent {
  /** Bit k is set if the dispatch runs when ⌈lg count⌉ is k. */
  readonly sizes: number;
  /** Its tiles are those of this pass that hold a key. */
  readonly tiles: Pass;
  /** With more than 1, `sizes` and `tiles` go by the count of whole rows of this length, not of keys. */
  readonly rowLength: number;
  /** Each tile takes `unitsPerTile` of these. */
  readonly unit: 'workgroup' | 'invocation';
  readonly unitsPerTile: number;
}

export interface Dispatch {
  readonly kernel: Kernel;
  /** The names of the buffers, in the order of the kernel's bindings. Each is the caller's, scratch or 'counters'. */
  readonly buffers: readonly string[];
  /** The words of the kernel's `Params`. */
  readonly parameters: readonly number[];
  readonly extent: Extent;
  /** The bytes that it reads and writes in buffers, for each key. */
  readonly bytesPerKey: number;
  /** The same for each segment. */
  readonly bytesPerSegment?: number;
  /** Set if the segments decide its workgroups. Its extent then says only whether it is recorded. */
  readonly indirect?: {
    /** The word of 'counters' at which an earlier dispatch has put its grid. */
    readonly word: number;
    /** Bit k is set if it moves the keys of a segment whose ⌈lg length⌉ is k. */
    readonly sizes: number;
  };
}

export interface Plan {
  readonly dispatches: readonly Dispatch[];
  /** The bytes of each scratch buffer. */
  readonly scratch: Readonly<Record<string, number>>;
}

/** What a plan is made for. */
export interface Target {
  /** The largest count. */
  readonly capacity: number;
  /** The invocations in a workgroup. */
  readonly lanes: number;
}

/** The `sizes` of a dispatch that runs for counts of `minCount` or more, which is 1 or just past a power of two. */
export function sizesFrom(minCount: number): number {
  return (~0 << addressBits(minCount)) >>> 0;
}

/** The `sizes` of a dispatch that runs when ⌈lg count⌉ passes a test. */
export function sizesWhere(test: (bits: number) => boolean): number {
  let sizes = 0;
  for (let bits = 0; bits <= addressBits(MAX_CAPACITY); bits++) if (test(bits)) sizes += 2 ** bits;
  return sizes;
}

/** A pass with no steps, whose tiles are runs of `size` neighbouring keys. */
export function blocked(size: number): Pass {
  const lowBits = addressBits(size);
  const noSteps = { stage: 1, bit: 0, steps: 0, sortStages: 0, lowSteps: 0, flip: false, mirrorMask: 0 };
  return { ...noSteps, minCount: 1, lowBits, highBits: 0, highShift: lowBits };
}

/** One workgroup, or one invocation, for each run of `size` keys. */
export function perRun(size: number, sizes: number = sizesFrom(1), unit: Extent['unit'] = 'workgroup'): Extent {
  return { sizes, tiles: blocked(size), rowLength: 1, unit, unitsPerTile: 1 };
}

/** The same number of workgroups for any count but 0, at the given `sizes`. */
export function fixedGroups(groups: number, sizes?: number): Extent {
  return { ...perRun(MAX_CAPACITY, sizes), unitsPerTile: groups };
}

/** Whether `sizes` has the bit for a count. */
export function hasSize(sizes: number, count: number): boolean {
  return count > 0 && ((sizes >>> addressBits(count)) & 1) === 1;
}

export function unitsPerGroup({ unit }: Extent, lanes: number): number {
  return unit === 'invocation' ? lanes : 1;
}

export function groupCount(extent: Extent, keys: number, lanes: number): number {
  const count = Math.floor(keys / extent.rowLength);
  if (!hasSize(extent.sizes, count)) return 0;
  return Math.ceil((passTiles(extent.tiles, count) * extent.unitsPerTile) / unitsPerGroup(extent, lanes));
}

/** Lays `groups` workgroups out within the device's limit for a dimension, with as few extra as it can. */
export function gridOf(groups: number, limit: number): [x: number, y: number, z: number] {
  const rows = Math.max(1, Math.ceil(groups / limit));
  const z = Math.ceil(rows / limit);
  const y = Math.ceil(rows / z);
  return [Math.ceil(groups / (y * z)), y, z];
}

/** Whether a dispatch is recorded for a count that is a number. */
export function runsAt({ extent }: Dispatch, count: number): boolean {
  return hasSize(extent.sizes, Math.floor(count / extent.rowLength));
}

/** The dispatches and the traffic of one call, the set-up dispatch included, if all segments have the same length. */
export function planCost(plan: Plan, count: number, segmentLength: number = count): GpuCost {
  const recorded = plan.dispatches.filter((dispatch) => runsAt(dispatch, count));
  const bytesPerKey = recorded
    .filter(({ indirect }) => !indirect || hasSize(indirect.sizes, segmentLength))
    .reduce((sum, { bytesPerKey, bytesPerSegment = 0 }) => sum + bytesPerKey + bytesPerSegment / segmentLength, 0);
  return { dispatches: recorded.length === 0 ? 0 : recorded.length + 1, bytesMoved: Math.round(bytesPerKey * count) };
}

/** The plan for the counts of these `sizes` alone, less the dispatches that none of them runs. */
export function restrictPlan(plan: Plan, sizes: number): Plan {
  const dispatches = plan.dispatches.map((dispatch) => {
    return { ...dispatch, extent: { ...dispatch.extent, sizes: (dispatch.extent.sizes & sizes) >>> 0 } };
  });
  return { ...plan, dispatches: dispatches.filter(({ extent }) => extent.sizes !== 0) };
}

/** The plan less the dispatches that no count up to `capacity` runs. */
export function trimPlan(plan: Plan, capacity: number): Plan {
  return restrictPlan(plan, capacity === 0 ? 0 : sizesWhere((bits) => bits <= addressBits(capacity)));
}

/** One plan after another. */
export function joinPlans(...plans: Plan[]): Plan {
  return {
    dispatches: plans.flatMap((plan) => plan.dispatches),
    scratch: Object.assign({}, ...plans.map((plan) => plan.scratch)),
  };
}

/** The names of the columns' buffers after `moves` moves between the items' own and the spare ones. */
export function columnBuffers(format: ItemFormat, moves = 0): string[] {
  return columnsOf(format).map(({ name }) => (moves % 2 === 0 ? name : `spare ${name}`));
}

/** A spare buffer for each column. */
export function spareColumns(format: ItemFormat, capacity: number): Record<string, number> {
  const names = columnBuffers(format, 1);
  return Object.fromEntries(
    columnsOf(format).map(({ bytes }, index) => [names[index], (capacity + MAX_START) * bytes]),
  );
}
