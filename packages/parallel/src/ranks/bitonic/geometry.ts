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

let lastPlan: RemapPlan | undefined;

/** Caches the last plan: 'min-volume' is slow to plan, and local ranks and repeated sorts all ask for the same. */
function planFor(keys: number, processors: number, strategy: Strategy): RemapPlan {
  if (lastPlan?.keys !== keys || lastPlan.processors !== processors || lastPlan.strategy !== strategy) {
    lastPlan = planRemaps({ keys, processors, strategy });
  }
  return lastPlan;
}

/** @param counts The rows of each rank. */
export function geometryOf(counts: readonly number[], strategy: Strategy): Geometry {
  const given = boundsOf(counts);
  const total = given[counts.length];
  const processors = processorsFor(counts.length);
  const length = Math.ceil(total / processors);
  const blocks = blocksFor(length, processors, strategy);
  const blockLength = Math.max(1, Math.ceil(length / blocks));
  const capacity = blocks * blockLength;
  const fits = processors === counts.length && counts.every((count) => count <= capacity);
  return {
    plan: planFor(blocks * processors, processors, strategy),
    blockLength,
    capacity,
    hosts: evenBounds(processors, counts.length),
    shares: fits ? given : evenBounds(total, processors),
  };
}
