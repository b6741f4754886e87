// Peters, Schulz-Hildebrandt and Luttenberger's in-place bitonic sort, on the passes of @bitonic/layout.
import { planRegisterPasses, planTilePasses } from '@bitonic/layout';
import { registerRound } from '@bitonic/layout/internal';
import { addressBits } from '@bitonic/network/internal';
import { TUNING } from '../tuning.ts';
import { registerKernel, tileKernel } from '../wgsl/bitonic.ts';
import { columnBytes, columnsOf, type ItemFormat } from '../wgsl/items.ts';
import { columnBuffers, type Plan, perRun, sizesFrom, type Target } from './plan.ts';
import { passRounds, roundWords, tileShape } from './tiles.ts';

/** The low address bits that keep a tile's runs a memory sector long in every column. */
function runBits(format: ItemFormat): number {
  return addressBits(Math.ceil(TUNING.runBytes / Math.min(...columnsOf(format).map(({ bytes }) => bytes))));
}

/** Sorts in workgroup tiles. */
export function planTiles(format: ItemFormat, { capacity, lanes }: Target): Plan {
  const shape = tileShape(format, lanes);
  const kernel = tileKernel(format, shape);
  const lowBits = runBits(format);
  const dispatches = planTilePasses({ keys: capacity, tileSize: shape.tileSize, lowBits }).map((pass) => {
    const rounds = passRounds(pass, shape, lowBits);
    const layout = [pass.lowBits, pass.highBits, pass.highShift, pass.mirrorMask];
    return {
      kernel,
      buffers: columnBuffers(format),
      parameters: [...layout, rounds.length, pass.sortStages, 0, 0, ...rounds.flat()],
      extent: { ...perRun(1, sizesFrom(pass.minCount)), tiles: pass },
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
      extent: { ...perRun(1, sizesFrom(pass.minCount), 'invocation'), tiles },
      bytesPerKey: 2 * columnBytes(format),
    };
  });
  return { dispatches, scratch: {} };
}
