// Peters, Schulz-Hildebrandt and Luttenberger's in-place bitonic sort, on the passes of @bitonic/layout.
import { type Pass, planRegisterPasses, planTilePasses } from '@bitonic/layout';
import { type Round, registerRound, tileRounds } from '@bitonic/layout/internal';
import { addressBits } from '@bitonic/network/internal';
import { TUNING } from '../tuning.ts';
import { registerKernel, type TileShape, tileKernel } from '../wgsl/bitonic.ts';
import { columnBytes, columnsOf, type ItemFormat, itemBytes } from '../wgsl/items.ts';
import { FLIP, PIECE_BITS } from '../wgsl/registers.ts';
import { columnBuffers, type Plan, sizesFrom } from './plan.ts';

/** The largest tile that workgroup memory holds. Only a tile of very large items has fewer lanes than usual. */
export function tileShape(format: ItemFormat): TileShape {
  const fitting = 2 ** Math.floor(Math.log2(TUNING.tileBytes / itemBytes(format)));
  const tileSize = Math.min(fitting, TUNING.lanes * 2 ** TUNING.maxDegree);
  const degree = Math.max(1, Math.log2(tileSize / TUNING.lanes));
  return { tileSize, degree, cellBits: itemBytes(format) === 4 ? TUNING.bareCellBits : 0 };
}

/** The low address bits that keep a tile's runs a memory sector long in every column. */
function runBits(format: ItemFormat): number {
  return addressBits(Math.ceil(TUNING.runBytes / Math.min(...columnsOf(format).map(({ bytes }) => bytes))));
}

/** The kernels' `Round`. */
function roundWords({ lowBits, highShift, mirrorMask, pieces }: Round): number[] {
  const masks = pieces.map((piece) => piece.reduce((mask, { bit }) => mask + 2 ** bit, piece[0].flip ? FLIP : 0));
  return [lowBits, highShift, mirrorMask, masks.reduceRight((later, mask) => later * 2 ** PIECE_BITS + mask, 0)];
}

/** The kernels' `Round`s for a tile pass. */
export function tileRoundWords(pass: Pass, format: ItemFormat): number[][] {
  return tileRounds(pass, { ...tileShape(format), runBits: runBits(format) }).map(roundWords);
}

/** Sorts in workgroup tiles. With a `capacity` of one tile, the plan sorts each tile of any count. */
export function planTiles(format: ItemFormat, capacity: number): Plan {
  const shape = tileShape(format);
  const kernel = tileKernel(format, shape);
  const lowBits = runBits(format);
  const dispatches = planTilePasses({ keys: capacity, tileSize: shape.tileSize, lowBits }).map((pass) => {
    const rounds = tileRoundWords(pass, format);
    const layout = [pass.lowBits, pass.highBits, pass.highShift, pass.mirrorMask];
    return {
      kernel,
      buffers: columnBuffers(format),
      parameters: [...layout, rounds.length, pass.sortStages, 0, 0, ...rounds.flat()],
      extent: { sizes: sizesFrom(pass.minCount), tiles: pass, lanesPerTile: TUNING.lanes },
      bytesPerKey: 2 * columnBytes(format),
    };
  });
  return { dispatches, scratch: {} };
}

/** Sorts in registers alone, `degree` steps a pass, as published. */
export function planRegisters(format: ItemFormat, capacity: number, degree: number): Plan {
  const kernel = registerKernel(format, degree);
  const dispatches = planRegisterPasses({ keys: capacity, degree }).map((pass) => {
    const round = registerRound(pass, degree);
    const tiles = { ...pass, highShift: round.highShift, highBits: degree };
    return {
      kernel,
      buffers: columnBuffers(format),
      parameters: roundWords(round),
      extent: { sizes: sizesFrom(pass.minCount), tiles, lanesPerTile: 1 },
      bytesPerKey: 2 * columnBytes(format),
    };
  });
  return { dispatches, scratch: {} };
}
