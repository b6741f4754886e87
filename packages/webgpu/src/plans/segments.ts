// Sorts segments by their length: short ones many to a tile, and long ones as 'adaptive' sorts a whole range.
import { addressBits } from '@bitonic/network/internal';
import { TUNING } from '../tuning.ts';
import { returnKernel } from '../wgsl/adaptive.ts';
import { SEGMENT_BLOCKS } from '../wgsl/blocks.ts';
import { CLASSES, COUNTERS, classifyKernel, sizeGridsKernel } from '../wgsl/classify.ts';
import { columnBytes, type ItemFormat } from '../wgsl/items.ts';
import { sortSegmentsKernel } from '../wgsl/slots.ts';
import { mergeLevels, oddLevels, slotParameters } from './adaptive.ts';
import {
  columnBuffers,
  type Dispatch,
  fixedGroups,
  type Plan,
  perRun,
  sizesFrom,
  spareColumns,
  type Target,
} from './plan.ts';
import { tileShape } from './tiles.ts';

/** Where the list of each class starts, and where the last ends. Each has room for all the segments there could be. */
function listBounds(capacity: number, topClass: number): number[] {
  const bounds = [0];
  for (let bits = 0; bits < CLASSES; bits++) {
    // A segment fills more than half of its slot, and the blocks of a long one do so on average.
    const shortest = bits === TUNING.leastSlotBits ? 2 : 2 ** (bits - 1) + (bits < topClass ? 1 : 0);
    const hasList = bits >= TUNING.leastSlotBits && bits <= topClass;
    bounds.push(bounds[bits] + (hasList ? Math.floor(capacity / shortest) : 0));
  }
  return bounds;
}

/**
 * Sorts the segments whose offsets are in 'side'. One of more than `maxLength` keys stays as it is.
 * @param makesIndices Whether the values are to be the keys' first positions.
 */
export function planSegments(format: ItemFormat, target: Target, maxLength: number, makesIndices: boolean): Plan {
  const { capacity, lanes } = target;
  const shape = tileShape(format, lanes);
  const tileBits = addressBits(shape.tileSize);
  const longest = Math.min(maxLength, capacity);
  const bounds = listBounds(capacity, Math.max(TUNING.leastSlotBits, Math.min(tileBits, addressBits(longest))));
  const merges = longest > shape.tileSize;
  const maxBlocks = merges ? Math.floor((2 * capacity) / shape.tileSize) : 0;
  const lists = bounds.slice(1).flatMap((end, bits) => [bounds[bits], end, 0, 0]);
  const parameters = [tileBits, longest, maxBlocks, 0, ...lists];

  const dispatches: Dispatch[] = [
    {
      kernel: classifyKernel(makesIndices),
      buffers: ['side', 'starts', 'lengths', 'blocks', 'counters', ...(makesIndices ? ['values'] : [])],
      parameters,
      extent: perRun(TUNING.streamTile),
      bytesPerKey: makesIndices ? 4 : 0,
      bytesPerSegment: 12,
    },
    { kernel: sizeGridsKernel(), buffers: ['counters'], parameters, extent: fixedGroups(1), bytesPerKey: 0 },
    {
      kernel: sortSegmentsKernel(format, shape),
      buffers: [...columnBuffers(format), 'starts', 'lengths', 'counters'],
      parameters: slotParameters(shape, bounds),
      extent: fixedGroups(1),
      indirect: { word: COUNTERS.slotGrid, sizes: sizesFrom(2) },
      bytesPerKey: 2 * columnBytes(format),
      bytesPerSegment: 8,
    },
  ];
  const listBytes = 4 * bounds[CLASSES];
  const scratch = { starts: listBytes, lengths: listBytes, blocks: 16 * maxBlocks };
  if (!merges) return { dispatches, scratch };

  for (const [index, dispatch] of mergeLevels(format, shape, SEGMENT_BLOCKS, longest).flat().entries()) {
    dispatches.push({ ...dispatch, indirect: { word: COUNTERS.levelGrids + 3 * index, sizes: dispatch.extent.sizes } });
  }
  dispatches.push({
    kernel: returnKernel(format, shape, SEGMENT_BLOCKS),
    buffers: [...columnBuffers(format, 1), ...columnBuffers(format), 'blocks', 'counters'],
    parameters: [],
    extent: fixedGroups(1, sizesFrom(shape.tileSize + 1)),
    // The merges of the first level have a workgroup for every block.
    indirect: { word: COUNTERS.levelGrids + 3, sizes: oddLevels(shape) },
    bytesPerKey: 2 * columnBytes(format),
  });
  return { dispatches, scratch: { ...scratch, ...spareColumns(format, capacity), splits: 4 * maxBlocks } };
}
