// The size of a tile, and the words that describe its rounds to a kernel.
import type { Pass } from '@bitonic/layout';
import { type Round, tileRounds } from '@bitonic/layout/internal';
import { TUNING } from '../tuning.ts';
import { type ItemFormat, itemBytes } from '../wgsl/items.ts';
import { FLIP, SWEEP_BITS } from '../wgsl/registers.ts';
import type { TileShape } from '../wgsl/tile.ts';
import { blocked } from './plan.ts';

/** The most items that workgroup memory holds, as a power of two. */
export function tileSizeOf(format: ItemFormat): number {
  return 2 ** Math.floor(Math.log2(TUNING.tileBytes / itemBytes(format)));
}

/** A lane holds at least two items, so a tile of very large items has fewer than `lanes` lanes. */
export function tileShape(format: ItemFormat, lanes: number): TileShape {
  const tileSize = tileSizeOf(format);
  return { tileSize, degree: Math.max(1, Math.log2(tileSize / lanes)) };
}

/** The kernels' `Round`. */
export function roundWords({ lowBits, highShift, mirrorMask, sweeps }: Round): number[] {
  const masks = sweeps.map((sweep) => sweep.reduce((mask, { bit }) => mask + 2 ** bit, sweep[0].flip ? FLIP : 0));
  return [lowBits, highShift, mirrorMask, masks.reduceRight((later, mask) => later * 2 ** SWEEP_BITS + mask, 0)];
}

/** The kernels' `Round`s for a pass. The last moves runs of 2^runBits items, as does the first unless it sorts. */
export function passRounds(pass: Pass, { degree }: TileShape, runBits: number): number[][] {
  return tileRounds(pass, { degree, runBits }).map(roundWords);
}

/** Work on each run of 2^bits neighbouring items of a tile: a sort, or the merge of a bitonic sequence. */
export type RunWork = Pick<Pass, 'sortStages'> | Pick<Pass, 'lowSteps'>;

/** The rounds for such work, when the tile stays in workgroup memory. */
export function runRounds(work: RunWork, shape: TileShape): number[][] {
  return passRounds({ ...blocked(shape.tileSize), ...work }, shape, 0);
}

/** The rounds for such work, with the registers striped in the last, and in the first of a merge. */
export function stripedRounds(work: RunWork, shape: TileShape): number[][] {
  return passRounds({ ...blocked(shape.tileSize), ...work }, shape, Math.log2(shape.tileSize) - shape.degree);
}
