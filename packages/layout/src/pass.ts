// What one pass of a device plan means: its tiles, their addresses and their steps.
import { type BitonicStep, bitonicSteps } from '@bitonic/network';
import { requireInteger } from '@bitonic/network/internal';
import { MAX_KEYS, requireRecord } from './checks.ts';

/**
 * Steps of the flip-form network that need one read and one write of each key. The keys fall into tiles of
 * 2^(lowBits + highBits), each of which one thread or workgroup handles alone.
 *
 * A tile runs, in this order and always ascending:
 * 1. whole stages 1 to `sortStages`, each starting with a flip;
 * 2. `lowSteps` steps, on the local bits `lowSteps - 1` down to 0;
 * 3. `highBits` steps, on the top local bit down to bit `lowBits`. If `flip` is set, the first pairs each local
 *    address with its complement.
 *
 * Addresses rise with local addresses. One at or past the count is padding: it loses every comparison, so it never
 * moves, and it is neither read nor written. A plan made for a capacity sorts any smaller count.
 */
export interface Pass {
  /** The network stage of the first step, from 1. */
  readonly stage: number;
  /** The address bit of the first step, from 0. */
  readonly bit: number;
  /** The number of network steps in the pass. */
  readonly steps: number;
  /** With fewer keys than this, the pass finds them sorted. It may then be skipped, or run to no effect. */
  readonly minCount: number;
  /** The lowest `lowBits` bits of a local address are the lowest bits of the address. */
  readonly lowBits: number;
  /** The number of other bits in a local address. */
  readonly highBits: number;
  /** The address bit at which the high bits start. */
  readonly highShift: number;
  /** The stages that a tile sorts from scratch. Only the first pass of a tile plan has any. */
  readonly sortStages: number;
  /** The steps on low bits, which finish a stage. */
  readonly lowSteps: number;
  /** Whether the steps on the high bits start a stage. */
  readonly flip: boolean;
  /** The address bits to invert in the upper half of a tile, which brings a flip's pairs together. 0 if none. */
  readonly mirrorMask: number;
}

export function requirePass(pass: Pass): void {
  requireRecord('pass', pass, 'highShift', 'a pass from planTilePasses or planRegisterPasses');
}

/** The address of the key that has address `local` in tile number `tile`. */
export function passAddress(pass: Pass, tile: number, local: number): number {
  requirePass(pass);
  const run = 2 ** pass.lowBits;
  const size = run * 2 ** pass.highBits;
  requireInteger('tile', tile, 0, MAX_KEYS / size - 1);
  requireInteger('local', local, 0, size - 1);
  const stride = 2 ** pass.highShift;
  const interleaved = stride / run;
  const block = Math.floor(tile / interleaved);
  const gap = (tile % interleaved) * run;
  const mirrored = pass.flip && 2 * local >= size;
  const high = block * 2 ** pass.highBits + Math.floor(local / run);
  return high * stride + (mirrored ? pass.mirrorMask - gap : gap) + (local % run);
}

/** How many tiles a pass must run for `count` keys. They are the tiles from 0 up; the others hold only padding. */
export function passTiles(pass: Pass, count: number): number {
  requirePass(pass);
  requireInteger('count', count, 0, MAX_KEYS);
  if (count < pass.minCount) return 0;
  const block = 2 ** (pass.highShift + pass.highBits);
  const interleaved = 2 ** (pass.highShift - pass.lowBits);
  const inLastBlock = Math.min(interleaved, Math.ceil((count % block) / 2 ** pass.lowBits));
  return Math.floor(count / block) * interleaved + inLastBlock;
}

/** The steps that each tile runs, as steps of a network on the tile's local addresses. */
export function passSteps(pass: Pass): BitonicStep[] {
  requirePass(pass);
  const localBits = pass.lowBits + pass.highBits;
  const steps = [...bitonicSteps(2 ** localBits, { form: 'flip' })];
  const merge = steps.slice(-localBits);
  const plain = merge.map((step) => ({ ...step, flip: false }));
  return [
    ...steps.filter(({ stage }) => stage <= pass.sortStages),
    ...plain.slice(localBits - pass.lowSteps),
    ...(pass.flip ? merge : plain).slice(0, pass.highBits),
  ];
}
