// Bins segments by length, as in Hou, Liu, Wang and Feng's segmented sort, so that a tile can take many of one size.
//
// A segment's class is the logarithm of its length, rounded up. Each class up to a tile's has a list of starts and
// lengths. A longer segment is cut into blocks, which join the list of the tile's class, and a list of their own.
import { TUNING } from '../tuning.ts';
import { type Kernel, kernel, reads, writes } from './kernel.ts';
import { GRID } from './setup.ts';
import { VISIT_TILE } from './stream.ts';

/** More than the highest class. */
export const CLASSES = 32;

/** The words of the buffer 'counters'. Before these comes the count of each class. */
export const COUNTERS = {
  /** How many blocks the long segments have. */
  blocks: 32,
  /** How many offsets are below the one before. */
  falls: 33,
  /** The grid that sorts all the lists. */
  slotGrid: 34,
  /** For each level of merges, the grid of its splits and then that of its merges. */
  levelGrids: 37,
} as const;

const PARAMS = `
const CLASSES = ${CLASSES}u;
const LEAST_CLASS = ${TUNING.leastSlotBits}u;

struct Params {
  tileBits: u32,
  maxLength: u32,
  @size(8) maxBlocks: u32,
  // For each class, where its list starts and ends.
  lists: array<vec4u, CLASSES>,
}`;

const CLASSIFY = `
// How many segments of each class the workgroup has met. A segment's ticket is the count before it.
var<workgroup> tickets: array<atomic<u32>, CLASSES>;
// Added to a ticket, this gives a place in the class's list.
var<workgroup> shifts: array<u32, CLASSES>;

// Only segments that overlap can overfill a list, and then nothing is sorted.
fn list(sizeClass: u32, place: u32, start: u32, length: u32) {
  let at = params.lists[sizeClass].x + place;
  if (at < params.lists[sizeClass].y) {
    starts[at] = start;
    lengths[at] = length;
  }
}

fn listBlocks(start: u32, length: u32) {
  let tile = 1u << params.tileBits;
  let count = divideUp(length, tile);
  let first = atomicAdd(&counters[${COUNTERS.blocks}], count);
  let firstPlace = atomicAdd(&counters[params.tileBits], count);
  for (var block = 0u; block < count && first + block < params.maxBlocks; block++) {
    blocks[first + block] = vec3u(start, length, block * tile);
    list(params.tileBits, firstPlace + block, start + block * tile, min(tile, length - block * tile));
  }
}

// The start and the length of a segment, cut short at the count. One that is not to be sorted has no length.
fn segmentAt(index: u32) -> vec2u {
  if (index >= job.argument) {
    return vec2u();
  }
  let start = min(offsets[job.sideStart + index], job.count);
  let end = min(offsets[job.sideStart + index + 1u], job.count);
  if (end < start) {
    atomicAdd(&counters[${COUNTERS.falls}], 1u);
  }
  return vec2u(start, select(0u, end - start, end - start <= params.maxLength));
}

// There is a workgroup for each tile of keys, and they take turns at the segments, however many those are.
fn classify(group: u32, lane: u32) {
  let groups = divideUp(uniformJob.count, ${TUNING.streamTile}u);
  var counted = 0u;
  for (var first = group * LANES; first < uniformJob.argument && group < groups; first += groups * LANES) {
    let segment = segmentAt(first + lane);
    let sizeClass = max(LEAST_CLASS, bitsFor(max(1u, segment.y)));
    var ticket = 0u;
    if (segment.y > 1u) {
      ticket = atomicAdd(&tickets[sizeClass], 1u);
    }
    workgroupBarrier();
    if (lane < CLASSES) {
      let met = atomicLoad(&tickets[lane]);
      if (met > counted) {
        shifts[lane] = atomicAdd(&counters[lane], met - counted) - counted;
      }
      counted = met;
    }
    workgroupBarrier();
    if (sizeClass > params.tileBits) {
      listBlocks(segment.x, segment.y);
    } else if (segment.y > 1u) {
      list(sizeClass, shifts[sizeClass] + ticket, segment.x, segment.y);
    }
  }
}`;

/** @param makesIndices Whether it also sets each value to its index. */
export function classifyKernel(makesIndices: boolean): Kernel {
  const lists = [writes('starts'), writes('lengths'), writes('blocks', 'vec3u'), writes('counters', 'atomic<u32>')];
  const numbering = `${VISIT_TILE}

fn visit(index: u32) {
  values[job.valueStart + index] = index;
}`;
  const pass = `
fn run(group: u32, lane: u32) {
  classify(group, lane);
  ${makesIndices ? 'visitTile(group, lane);' : ''}
}`;
  const bindings = [reads('offsets'), ...lists, ...(makesIndices ? [writes('values')] : [])];
  return kernel('classify segments', bindings, PARAMS, CLASSIFY, makesIndices ? numbering : '', pass);
}

const SIZE_GRIDS = `
fn writeGrid(at: u32, groups: u32) {
  let grid = gridOf(groups);
  counters[at] = grid.x;
  counters[at + 1u] = grid.y;
  counters[at + 2u] = grid.z;
}

// Lane i sizes level i of the merges. If an offset falls every grid stays empty, since segments may then overlap.
fn run(group: u32, lane: u32) {
  if (lane + params.tileBits >= CLASSES || counters[${COUNTERS.falls}] != 0u) {
    return;
  }
  var tiles = 0u;
  var longer = 0u;
  for (var sizeClass = LEAST_CLASS; sizeClass < CLASSES; sizeClass++) {
    if (sizeClass <= params.tileBits) {
      tiles += divideUp(counters[sizeClass], 1u << (params.tileBits - sizeClass));
    } else if (sizeClass > params.tileBits + lane) {
      longer += counters[sizeClass];
    }
  }
  let blocks = select(0u, counters[${COUNTERS.blocks}], longer > 0u);
  writeGrid(${COUNTERS.levelGrids}u + 6u * lane, divideUp(blocks, LANES));
  writeGrid(${COUNTERS.levelGrids}u + 6u * lane + 3u, blocks);
  if (lane == 0u) {
    writeGrid(${COUNTERS.slotGrid}u, tiles);
  }
}`;

/** One workgroup turns the counts of the classes into the grids of the dispatches that follow. */
export function sizeGridsKernel(): Kernel {
  return kernel('size grids', [writes('counters')], PARAMS, GRID, SIZE_GRIDS);
}
