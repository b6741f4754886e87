// A plan is plain data: the dispatches that sort any count up to a capacity, and the scratch that they need.
import { type Pass, passTiles } from '@bitonic/layout';
import { addressBits } from '@bitonic/network/internal';
import { TUNING } from '../tuning.ts';
import { columnsOf, type ItemFormat } from '../wgsl/items.ts';
import type { Kernel } from '../wgsl/kernel.ts';

/** The most keys in any plan, which keeps all shader arithmetic within 32 bits. */
export const MAX_CAPACITY: number = 2 ** 30;

/** A range starts fewer than this many elements into its binding. */
const MAX_START = 64;

/** How many workgroups a dispatch needs for a count. The set-up kernel works out the same. */
export interface Extent {
  /** Bit k is set if the dispatch runs when ⌈lg count⌉ is k. */
  readonly sizes: number;
  /** Its tiles are those of this pass that hold a key. */
  readonly tiles: Pass;
  readonly lanesPerTile: number;
}

export interface Dispatch {
  readonly kernel: Kernel;
  /** The names of the buffers, in the order of the kernel's bindings. Each is the caller's or scratch. */
  readonly buffers: readonly string[];
  /** The words of the kernel's `Params`. */
  readonly parameters: readonly number[];
  readonly extent: Extent;
  /** The bytes that it reads and writes in buffers, for each key. */
  readonly bytesPerKey: number;
}

export interface Plan {
  readonly dispatches: readonly Dispatch[];
  /** The bytes of each scratch buffer. */
  readonly scratch: Readonly<Record<string, number>>;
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

/** `lanesPerTile` invocations, by default one workgroup, for each run of `size` keys. */
export function perRun(size: number, sizes: number = sizesFrom(1), lanesPerTile: number = TUNING.lanes): Extent {
  return { sizes, tiles: blocked(size), lanesPerTile };
}

/** The same number of workgroups for any count but 0, at the given `sizes`. */
export function fixedGroups(groups: number, sizes?: number): Extent {
  return perRun(MAX_CAPACITY, sizes, groups * TUNING.lanes);
}

export function groupCount({ sizes, tiles, lanesPerTile }: Extent, count: number): number {
  if (count === 0 || ((sizes >>> addressBits(count)) & 1) === 0) return 0;
  return Math.ceil((passTiles(tiles, count) * lanesPerTile) / TUNING.lanes);
}

/** Lays `groups` workgroups out within the device's limit for a dimension, with as few extra as it can. */
export function gridOf(groups: number, limit: number): [x: number, y: number, z: number] {
  const rows = Math.max(1, Math.ceil(groups / limit));
  const z = Math.ceil(rows / limit);
  const y = Math.ceil(rows / z);
  return [Math.ceil(groups / (y * z)), y, z];
}

/** The dispatches and the traffic of one call, the set-up dispatch included. */
export function planCost(plan: Plan, count: number): { dispatches: number; bytesMoved: number } {
  const running = plan.dispatches.filter(({ extent }) => groupCount(extent, count) > 0);
  const bytesPerKey = running.reduce((sum, dispatch) => sum + dispatch.bytesPerKey, 0);
  return { dispatches: running.length === 0 ? 0 : running.length + 1, bytesMoved: Math.round(bytesPerKey * count) };
}

/** The plan less the dispatches that no count up to `capacity` runs. */
export function trimPlan(plan: Plan, capacity: number): Plan {
  const reachable = capacity === 0 ? 0 : sizesWhere((bits) => bits <= addressBits(capacity));
  return { ...plan, dispatches: plan.dispatches.filter(({ extent }) => (extent.sizes & reachable) !== 0) };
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
