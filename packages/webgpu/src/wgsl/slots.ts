// Sorts short sequences in place, many to a tile. Each has a slot of 2^bits places, filled up with padding, and the
// network stops after that many stages.
import { TUNING } from '../tuning.ts';
import { ROW_BLOCKS } from './blocks.ts';
import { gatheredTile } from './gathered.ts';
import { columnsOut, type ItemFormat } from './items.ts';
import { type Kernel, kernel, reads, unroll } from './kernel.ts';
import type { TileShape } from './tile.ts';

/** The code before this declares `Slots`, with `bits` and `count`, and `slotsOf(group)` and `spanOf(slots, slot)`. */
const sortSlots = ({ degree }: TileShape) => `
struct SizeClass {
  firstRound: u32,
  endRound: u32,
  @size(8) listStart: u32,
}

struct Params {
  classes: array<SizeClass, TILE_BITS + 1u>,
  rounds: array<Round, MAX_ROUNDS>,
}

fn sourceOf(slots: Slots, local: u32) -> u32 {
  let slot = local >> slots.bits;
  let place = local & ((1u << slots.bits) - 1u);
  let span = spanOf(slots, min(slot, slots.count - 1u));
  return select(NOWHERE, span.x + place, (slot < slots.count) & (place < span.y));
}

fn run(group: u32, lane: u32) {
  let slots = slotsOf(group);
  if (slots.count == 0u) {
    return;
  }
  let standIn = spanOf(slots, 0u).x;
  ${unroll(2 ** degree, (index) => `sources[${index}] = sourceOf(slots, striped(lane, ${index}u));`)}
  ${unroll(2 ** degree, (index) => `registers[${index}] = loadRanked(sources[${index}], standIn, striped(lane, ${index}u));`)}
  runRoundsFromStripes(lane, params.classes[slots.bits].firstRound, params.classes[slots.bits].endRound);
  fetchValues(lane, standIn);
  // Every lane may have loaded the stand-in, which one of them now overwrites.
  storageBarrier();
  ${unroll(2 ** degree, (index) => `storeItem(sources[${index}], registers[${index}]);`)}
}`;

const BLOCK_SLOT = `
// One slot, which holds a block.
struct Slots {
  bits: u32,
  count: u32,
  span: vec2u,
}

fn slotsOf(group: u32) -> Slots {
  let block = blockOf(group);
  let length = min(TILE, block.length - block.offset);
  let bits = max(${TUNING.leastSlotBits}u, bitsFor(length));
  return Slots(bits, u32(block.length > 0u), vec2u(block.start + block.offset, length));
}

fn spanOf(slots: Slots, slot: u32) -> vec2u {
  return slots.span;
}`;

const LISTED_SLOTS = `
// Slots for 'count' neighbours in the list of one class.
struct Slots {
  bits: u32,
  count: u32,
  first: u32,
}

// The largest slots take longest, so they go to the first workgroups.
fn slotsOf(group: u32) -> Slots {
  var rest = group;
  for (var bits = TILE_BITS; bits >= ${TUNING.leastSlotBits}u; bits -= 1u) {
    let perTile = TILE >> bits;
    let tiles = divideUp(counters[bits], perTile);
    if (rest < tiles) {
      let first = rest * perTile;
      return Slots(bits, min(perTile, counters[bits] - first), params.classes[bits].listStart + first);
    }
    rest -= tiles;
  }
  return Slots();
}

fn spanOf(slots: Slots, slot: u32) -> vec2u {
  return vec2u(starts[slots.first + slot], lengths[slots.first + slot]);
}`;

/** A workgroup sorts one block of a row. */
export function sortBlocksKernel(format: ItemFormat, shape: TileShape): Kernel {
  const parts = [gatheredTile(format, shape, 'Out'), ROW_BLOCKS.code, BLOCK_SLOT, sortSlots(shape)];
  return kernel('sort blocks', columnsOut(format), ...parts);
}

/** A workgroup sorts as many segments of one class as fill a tile. */
export function sortSegmentsKernel(format: ItemFormat, shape: TileShape): Kernel {
  const bindings = [...columnsOut(format), reads('starts'), reads('lengths'), reads('counters')];
  return kernel('sort segments', bindings, gatheredTile(format, shape, 'Out'), LISTED_SLOTS, sortSlots(shape));
}
