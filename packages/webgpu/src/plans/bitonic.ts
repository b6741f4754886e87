// Peters, Schulz-Hildebrandt and Luttenberger's in-place bitonic sort, on the passes of @bitonic/layout.
import { type Pass, planRegisterPasses, planTilePasses, splitPass } from '@bitonic/layout';
import { addressBits } from '@bitonic/network/internal';
import { TUNING } from '../tuning.ts';
import { registerKernel, type TileShape, tileKernel } from '../wgsl/bitonic.ts';
import { columnBytes, type ItemFormat, itemBytes } from '../wgsl/items.ts';
import { columnBuffers, type Plan, sizesFrom } from './plan.ts';

/** The largest tile that workgroup memory holds. Only a tile of very large items has fewer lanes than usual. */
export function tileShape(format: ItemFormat): TileShape {
  const fitting = 2 ** Math.floor(Math.log2(TUNING.tileBytes / itemBytes(format)));
  const tileSize = Math.min(fitting, TUNING.lanes * 2 ** TUNING.maxDegree);
  return { tileSize, degree: Math.max(1, Math.log2(tileSize / TUNING.lanes)) };
}

/** A kernel always holds 2^degree items, so a shorter register pass takes in idle bits: below its own if it can. */
function widen(pass: Pass, degree: number): Pass {
  const highShift = Math.max(0, pass.highShift + pass.highBits - degree);
  return { ...pass, highShift, highBits: degree, mirrorMask: pass.mirrorMask % 2 ** highShift };
}

/** The kernels' `Round` for a register pass. */
function roundWords(pass: Pass, degree: number): number[] {
  const { highShift, mirrorMask } = widen(pass, degree);
  const first = 2 ** (pass.highShift + pass.highBits - 1 - highShift);
  const all = 2 * first - 2 ** (pass.highShift - highShift);
  return [highShift, mirrorMask, ...(pass.flip ? [first, all - first] : [0, all])];
}

/** The kernels' `Round`s for a tile pass. */
export function tileRounds(pass: Pass, degree: number): number[][] {
  return splitPass(pass, degree).map((round) => roundWords(round, degree));
}

/** Sorts in workgroup tiles. With a `capacity` of one tile, the plan sorts each tile of any count. */
export function planTiles(format: ItemFormat, capacity: number): Plan {
  const { tileSize, degree } = tileShape(format);
  const kernel = tileKernel(format, { tileSize, degree });
  const narrowest = format.value === 'none' && !format.segmented ? format.keyBytes : 4;
  const lowBits = addressBits(Math.ceil(TUNING.runBytes / narrowest));
  const dispatches = planTilePasses({ keys: capacity, tileSize, lowBits }).map((pass) => {
    const rounds = tileRounds(pass, degree);
    const shape = [pass.lowBits, pass.highBits, pass.highShift, pass.mirrorMask];
    return {
      kernel,
      buffers: columnBuffers(format),
      parameters: [...shape, rounds.length, 0, 0, 0, ...rounds.flat()],
      extent: { sizes: sizesFrom(pass.minCount), tiles: pass, lanesPerTile: TUNING.lanes },
      bytesPerKey: 2 * columnBytes(format),
    };
  });
  return { dispatches, scratch: {} };
}

/** Sorts in registers alone, `degree` steps a pass, as published. */
export function planRegisters(format: ItemFormat, capacity: number, degree: number): Plan {
  const kernel = registerKernel(format, degree);
  const dispatches = planRegisterPasses({ keys: capacity, degree }).map((pass) => ({
    kernel,
    buffers: columnBuffers(format),
    parameters: roundWords(pass, degree),
    extent: { sizes: sizesFrom(pass.minCount), tiles: widen(pass, degree), lanesPerTile: 1 },
    bytesPerKey: 2 * columnBytes(format),
  }));
  return { dispatches, scratch: {} };
}
