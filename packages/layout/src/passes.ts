// Fused passes for devices: Peters, Schulz-Hildebrandt and Luttenberger's partitions, and tiles on Ionescu's layouts.
import { type BitonicStep, bitonicSteps } from '@bitonic/network';
import { addressBits, requireInteger, requireOptions } from '@bitonic/network/internal';
import { MAX_KEYS, requirePowerOfTwo } from './checks.ts';
import { type Pass, passSteps } from './pass.ts';
import { smartShape } from './smart-shape.ts';

/** What {@link planRegisterPasses} plans for. */
export interface RegisterPassOptions {
  /** The number of keys, or the capacity if the count is not known yet. Any whole number up to 2^52. */
  readonly keys: number;
  /** The most steps in a pass. A thread then holds 2^degree keys. Degree 1 is the trivial form. */
  readonly degree: number;
}

/** What {@link planTilePasses} plans for. */
export interface TilePassOptions {
  /** The number of keys, or the capacity if the count is not known yet. Any whole number up to 2^52. */
  readonly keys: number;
  /** The keys in a tile: a power of two, 2 or more. */
  readonly tileSize: number;
  /**
   * How many low address bits are local in every pass, so that a tile is made of runs of at least 2^lowBits
   * neighbouring keys. Less than lg `tileSize`. The default is 0.
   */
  readonly lowBits?: number;
}

const MAX_DEGREE = addressBits(MAX_KEYS);

type Work = Pick<Pass, 'lowBits' | 'highBits' | 'highShift' | 'sortStages' | 'lowSteps' | 'flip'>;

function createPass({ stage, bit }: BitonicStep, work: Work): Pass {
  const { lowBits, highBits, highShift, sortStages, lowSteps, flip } = work;
  return {
    stage,
    bit,
    steps: (sortStages * (sortStages + 1)) / 2 + lowSteps + highBits,
    minCount: 2 ** (stage - 1) + 1,
    ...work,
    mirrorMask: flip ? 2 ** highShift - 2 ** lowBits : 0,
  };
}

/** Cuts `steps` into passes of up to `degree` steps on falling bits. A flip always starts a pass. */
function partition(steps: readonly BitonicStep[], degree: number): Pass[] {
  requireInteger('degree', degree, 1, MAX_DEGREE);
  const passes: Pass[] = [];
  for (let at = 0; at < steps.length; ) {
    const first = steps[at];
    let highBits = 1;
    while (highBits < degree && steps[at + highBits]?.bit === first.bit - highBits) highBits++;
    const highShift = first.bit + 1 - highBits;
    passes.push(createPass(first, { lowBits: 0, highBits, highShift, sortStages: 0, lowSteps: 0, flip: first.flip }));
    at += highBits;
  }
  return passes;
}

function flipSteps(keys: number): BitonicStep[] {
  requireInteger('keys', keys, 0, MAX_KEYS);
  return [...bitonicSteps(keys, { form: 'flip' })];
}

/**
 * Peters' partitions of degree d: each pass runs up to `degree` steps of one stage on keys that a thread holds in
 * registers. Stage s takes ⌈s / degree⌉ passes. Every pass has `lowBits`, `sortStages` and `lowSteps` of 0.
 */
export function planRegisterPasses(options: RegisterPassOptions): Pass[] {
  requireOptions(options, ['keys', 'degree']);
  return partition(flipSteps(options.keys), options.degree);
}

/**
 * Passes for workgroups that each hold a tile of `tileSize` keys. The first pass sorts the tiles. Each later one
 * takes the smart layout for its first step, so it may finish one stage and start the next.
 */
export function planTilePasses(options: TilePassOptions): Pass[] {
  requireOptions(options, ['keys', 'tileSize', 'lowBits']);
  const { keys, tileSize, lowBits: pinnedBits = 0 } = options;
  const steps = flipSteps(keys);
  const localBits = requirePowerOfTwo('tileSize', tileSize, 2, MAX_KEYS);
  requireInteger('lowBits', pinnedBits, 0, localBits - 1);
  const dimensions = { addressBits: addressBits(keys), localBits };
  const blocked = { lowBits: localBits, highBits: 0, highShift: localBits, sortStages: 0, lowSteps: 0, flip: false };

  function workFrom(first: BitonicStep): Work {
    if (first.stage === 1) return { ...blocked, sortStages: Math.min(localBits, dimensions.addressBits) };
    const { kind, ...shape } = smartShape(dimensions, first, pinnedBits);
    if (kind === 'crossing') return { ...shape, sortStages: 0, lowSteps: first.bit + 1, flip: true };
    // With no gap under the high bits the layout is blocked, and the pass can finish the stage.
    if (shape.highShift === shape.lowBits) return { ...blocked, lowSteps: first.bit + 1 };
    return { ...shape, sortStages: 0, lowSteps: 0, flip: first.flip };
  }

  const passes: Pass[] = [];
  for (let at = 0; at < steps.length; ) {
    const pass = createPass(steps[at], workFrom(steps[at]));
    passes.push(pass);
    at += pass.steps;
  }
  return passes;
}

/**
 * Cuts a tile's work into register passes, with a barrier after each. Their addresses are the tile's local ones, and
 * their count is the tile's size.
 */
export function splitPass(pass: Pass, degree: number): Pass[] {
  return partition(passSteps(pass), degree);
}
