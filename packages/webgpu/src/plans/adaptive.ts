// An adaptive bitonic sort at the grain of tiles: O(n log n) work, and each item moves once a level.
import { addressBits } from '@bitonic/network/internal';
import { TUNING } from '../tuning.ts';
import { mergeKernel, splitKernel } from '../wgsl/adaptive.ts';
import { type Blocks, ROW_BLOCKS } from '../wgsl/blocks.ts';
import { columnBytes, type ItemFormat } from '../wgsl/items.ts';
import { sortBlocksKernel } from '../wgsl/slots.ts';
import type { TileShape } from '../wgsl/tile.ts';
import {
  columnBuffers,
  type Dispatch,
  type Extent,
  hasSize,
  type Plan,
  perRun,
  sizesFrom,
  sizesWhere,
  spareColumns,
  type Target,
} from './plan.ts';
import { copyBack } from './stream.ts';
import { stripedRounds, tileShape } from './tiles.ts';

/** The `Params` of the kernels that sort slots. `listStarts` says where the list of each class starts. */
export function slotParameters(shape: TileShape, listStarts: readonly number[] = []): number[] {
  const rounds: number[][] = [];
  const classes = Array.from({ length: addressBits(shape.tileSize) + 1 }, (_, bits) => {
    const first = rounds.length;
    if (bits >= TUNING.leastSlotBits) rounds.push(...stripedRounds({ sortStages: bits }, shape));
    return [first, rounds.length, listStarts[bits] ?? 0, 0];
  });
  return [...classes, ...rounds].flat();
}

/** The two dispatches of each level that merges sequences of up to `longest` keys, with the extents of one sequence. */
export function mergeLevels(format: ItemFormat, shape: TileShape, blocks: Blocks, longest: number): Dispatch[][] {
  const { tileSize } = shape;
  const rounds = stripedRounds({ lowSteps: addressBits(tileSize) }, shape);
  const [split, merge] = [splitKernel(format, shape, blocks), mergeKernel(format, shape, blocks)];
  const lists = ['splits', ...blocks.bindings.map(({ name }) => name)];
  return Array.from({ length: addressBits(Math.ceil(longest / tileSize)) }, (_, level) => {
    const runLength = tileSize * 2 ** level;
    const sizes = sizesFrom(runLength + 1);
    const source = columnBuffers(format, level);
    return [
      {
        kernel: split,
        buffers: [...source, ...lists],
        parameters: [runLength],
        extent: perRun(tileSize, sizes, 'invocation'),
        bytesPerKey: (2 * addressBits(runLength) * columnBytes(format) + 4) / tileSize,
      },
      {
        kernel: merge,
        buffers: [...source, ...columnBuffers(format, level + 1), ...lists],
        parameters: [runLength, rounds.length, 0, 0, ...rounds.flat()],
        extent: perRun(tileSize, sizes),
        bytesPerKey: 2 * columnBytes(format) + 8 / tileSize,
      },
    ];
  });
}

/** The sizes of the sequences that end in the spare columns, after an odd number of levels. */
export function oddLevels({ tileSize }: TileShape): number {
  return sizesWhere((bits) => 2 ** bits > tileSize && (bits - addressBits(tileSize)) % 2 === 1);
}

/** Sorts the whole range, or each row of `rowLength` keys. */
export function planAdaptive(format: ItemFormat, { capacity, lanes }: Target, rowLength?: number): Plan {
  const shape = tileShape(format, lanes);
  const longest = rowLength ?? capacity;
  const blocksPerRow = Math.ceil(longest / shape.tileSize);
  const sortBlocks: Dispatch = {
    kernel: sortBlocksKernel(format, shape),
    buffers: columnBuffers(format),
    parameters: slotParameters(shape),
    extent: perRun(shape.tileSize, sizesFrom(2)),
    bytesPerKey: 2 * columnBytes(format),
  };
  if (capacity <= shape.tileSize && rowLength === undefined) return { dispatches: [sortBlocks], scratch: {} };

  let dispatches = [sortBlocks, ...mergeLevels(format, shape, ROW_BLOCKS, longest).flat()];
  if (rowLength === undefined) {
    dispatches.push(copyBack(format, oddLevels(shape)));
  } else {
    const inRows = ({ unit }: Extent) => ({ ...perRun(1, sizesFrom(1), unit), rowLength, unitsPerTile: blocksPerRow });
    dispatches = dispatches.map((dispatch) => ({ ...dispatch, extent: inRows(dispatch.extent) }));
    if (hasSize(oddLevels(shape), rowLength)) dispatches.push(copyBack(format));
  }
  const splits = 4 * blocksPerRow * Math.floor(capacity / longest);
  return { dispatches, scratch: { ...spareColumns(format, capacity), splits } };
}
