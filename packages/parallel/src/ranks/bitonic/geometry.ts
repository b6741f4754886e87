// Plans are for powers of two. Any other count of ranks hosts a power of two of *processors*, a few on each rank, and
// any other length is padded to a power of two of *blocks*. A block is a sorted run that moves as one key would: a
// sorting network still sorts when each comparator merges two blocks and splits them again (Baudet and Stevenson).
import { planRemaps, possibleStrategies, type RemapPlan, type Strategy } from '@bitonic/layout';
import { boundsOf, evenBounds } from '../../numbers.ts';

/** The most that a rank may host, as a multiple of its share. */
const MAX_IMBALANCE = 1.25;

export interface Geometry {
  /** The plan, whose keys are blocks. */
  readonly plan: RemapPlan;
  readonly blockLength: number;
  /** The items on each processor, padding included. */
  readonly capacity: number;
  /** Rank r hosts processors `hosts[r]` up to `hosts[r + 1]`. */
  readonly hosts: readonly number[];
  /** Processor q starts with rows `shares[q]` up to `shares[q + 1]` of the whole input. */
  readonly shares: readonly number[];
}

function processorsFor(ranks: number): number {
  let processors = 1;
  while (Math.ceil(processors / ranks) * ranks > MAX_IMBALANCE * processors) processors *= 2;
  return processors;
}

/** The blocks on each processor. More blocks can save a remap, and fewer, longer ones save padding. */
function blocksFor(length: number, processors: number, strategy: Strategy): number {
  if (strategy === 'blocked') return 1;
  const whole = 2 ** Math.floor(Math.log2(Math.max(1, length)));
  // Padding is under an eighth, and under 1/64 where memory matters.
  let blocks = whole === length ? whole : Math.max(1, whole / (length < 2 ** 16 ? 8 : 64));
  while (!possibleStrategies({ keys: blocks * processors, processors }).includes(strategy)) blocks *= 2;
  return blocks;
}

let lastPlan: { readonly name: string; readonly plan: RemapPlan } | undefined;

/**
 * A plan for fewer, longer blocks if that sends the same as `fine`, and otherwise `fine`. Longer blocks are packed in
 * bulk, and leave longer stretches that a merge need not interleave. A processor has enough blocks once their address
 * bits are as many as the steps between processors, lg P (lg P + 1) / 2. Cyclic-Blocked needs only lg P.
 */
function coarsened(fine: RemapPlan): RemapPlan {
  const { processors, strategy } = fine;
  const trafficOf = ({ remaps, volume, keys, messages }: RemapPlan) => `${remaps.length} ${volume / keys} ${messages}`;
  const bits = Math.log2(processors);
  const keys = processors * 2 ** (strategy === 'cyclic-blocked' ? bits : (bits * (bits + 1)) / 2);
  if (fine.keys <= keys) return fine;
  const coarse = planRemaps({ keys, processors, strategy });
  return trafficOf(coarse) === trafficOf(fine) ? coarse : fine;
}

/** Caches the last plan: 'min-volume' is slow to plan, and local ranks and repeated sorts all ask for the same. */
function planFor(blocks: number, processors: number, strategy: Strategy, coarse: boolean): RemapPlan {
  const name = `${blocks} ${processors} ${strategy} ${coarse}`;
  if (lastPlan?.name !== name) {
    const plan = planRemaps({ keys: blocks * processors, processors, strategy });
    lastPlan = { name, plan: coarse ? coarsened(plan) : plan };
  }
  return lastPlan.plan;
}

/**
 * @param counts The rows of each rank.
 * @param coarse Whether to take longer blocks than the padding needs.
 */
export function geometryOf(counts: readonly number[], strategy: Strategy, coarse = true): Geometry {
  const given = boundsOf(counts);
  const total = given[counts.length];
  const processors = processorsFor(counts.length);
  const length = Math.ceil(total / processors);
  const plan = planFor(blocksFor(length, processors, strategy), processors, strategy, coarse);
  const blocks = plan.keys / processors;
  const blockLength = Math.max(1, Math.ceil(length / blocks));
  const capacity = blocks * blockLength;
  const fits = processors === counts.length && counts.every((count) => count <= capacity);
  return {
    plan,
    blockLength,
    capacity,
    hosts: evenBounds(processors, counts.length),
    shares: fits ? given : evenBounds(total, processors),
  };
}
