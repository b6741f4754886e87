// An adaptive bitonic sort at the grain of tiles: O(n log n) work, and each item moves once a level.
import { addressBits } from '@bitonic/network/internal';
import { mergeKernel, splitKernel } from '../wgsl/adaptive.ts';
import { columnBytes, type ItemFormat } from '../wgsl/items.ts';
import { planTiles, tileRoundWords, tileShape } from './bitonic.ts';
import { blocked, columnBuffers, type Plan, perRun, sizesFrom, sizesWhere, spareColumns } from './plan.ts';
import { copyBack } from './stream.ts';

export function planAdaptive(format: ItemFormat, capacity: number): Plan {
  const shape = tileShape(format);
  const { tileSize } = shape;
  if (capacity <= tileSize) return planTiles(format, capacity);

  const tileBits = addressBits(tileSize);
  const rounds = tileRoundWords({ ...blocked(tileSize), lowSteps: tileBits }, format);
  const [split, merge] = [splitKernel(format, tileSize), mergeKernel(format, shape)];
  const dispatches = [...planTiles(format, tileSize).dispatches];
  for (let level = 0, runLength = tileSize; runLength < capacity; level++, runLength *= 2) {
    const sizes = sizesFrom(runLength + 1);
    const source = columnBuffers(format, level);
    dispatches.push(
      {
        kernel: split,
        buffers: [...source, 'splits'],
        parameters: [runLength],
        extent: perRun(tileSize, sizes, 1),
        bytesPerKey: (2 * addressBits(runLength) * columnBytes(format) + 4) / tileSize,
      },
      {
        kernel: merge,
        buffers: [...source, ...columnBuffers(format, level + 1), 'splits'],
        parameters: [runLength, rounds.length, 0, 0, ...rounds.flat()],
        extent: perRun(tileSize, sizes),
        bytesPerKey: 2 * columnBytes(format) + 8 / tileSize,
      },
    );
  }
  const oddLevels = sizesWhere((bits) => bits > tileBits && (bits - tileBits) % 2 === 1);
  dispatches.push(copyBack(format, oddLevels));
  return { dispatches, scratch: { ...spareColumns(format, capacity), splits: 4 * Math.ceil(capacity / tileSize) } };
}
