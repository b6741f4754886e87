// Shanbhag, Pirk and Madden's bitonic top-k. A tile sorts runs of k items, rounded up to a power of two. The better
// half of two sorted runs is a bitonic sequence, so one merge makes them one run, and so on until one run is left.
// A row that is longer than a tile leaves a run of candidates for each tile, and those are the next level's row.
import type { ItemFormat } from './items.ts';
import { type Binding, type Kernel, kernel, ROWS, reads, unroll, writes } from './kernel.ts';
import { eachRegister, type TileShape, tileNetwork } from './tile.ts';

const reduce = ({ degree }: TileShape) => `
struct Params {
  level: u32,
  runBits: u32,
  // The rounds before this one sort the runs, and the rest merge bitonic runs.
  firstMergeRound: u32,
  roundCount: u32,
  rounds: array<Round, MAX_ROUNDS>,
}

// What a workgroup reduces: a slot of 2^slotBits items from each of one or more rows.
struct Work {
  // Of a row at this level.
  length: u32,
  slotBits: u32,
  firstRow: u32,
  firstIndex: u32,
}

fn workOf(group: u32) -> Work {
  var length = rowLength();
  for (var level = 0u; level < params.level; level++) {
    length = divideUp(length, TILE) << params.runBits;
  }
  let slotBits = max(params.runBits, min(TILE_BITS, bitsFor(length)));
  let tilesPerRow = divideUp(length, TILE);
  return Work(length, slotBits, (group / tilesPerRow) << (TILE_BITS - slotBits), group % tilesPerRow * TILE);
}

fn loadPlace(work: Work, local: u32) -> Item {
  let row = work.firstRow + (local >> work.slotBits);
  let index = work.firstIndex + (local & ((1u << work.slotBits) - 1u));
  let isReal = (row < rowCount()) & (index < work.length);
  return orPadding(readEntry(select(0u, row * work.length + index, isReal), index), isReal, 0xffffffffu);
}

// Where the first of the two runs that make a run has the item for the place 'local'.
fn inFirstRun(local: u32) -> u32 {
  return 2u * local - (local & ((1u << params.runBits) - 1u));
}

fn loadBetterHalves(round: Round, invocation: u32) {
  let mirror = cellOf((2u << params.runBits) - 1u);
  ${eachRegister(
    degree,
    (local) => `cellOf(inFirstRun(${local}))`,
    (index, at) => `registers[${index}] = sortPair(unpack(tile[${at}]), unpack(tile[${at} ^ mirror])).low;`,
  )}
}

// Makes a sorted run of the better half of each two, so that 'size' items are left. Only the lanes that hold one work.
fn halve(lane: u32, size: u32) {
  let works = lane * REGISTERS < size;
  var next = params.firstMergeRound;
  if (works) {
    loadBetterHalves(params.rounds[next], lane);
  }
  workgroupBarrier();
  loop {
    if (works) {
      runLaterRound(params.rounds[next].sweeps);
      storeToTile(params.rounds[next], lane);
    }
    workgroupBarrier();
    next++;
    if (next == params.roundCount) {
      break;
    }
    if (works) {
      loadFromTile(params.rounds[next], lane);
    }
  }
}

fn storeWinner(work: Work, group: u32, local: u32) {
  let item = unpack(tile[cellOf(local)]);
  let row = work.firstRow + (local >> params.runBits);
  let place = local & ((1u << params.runBits) - 1u);
  if (work.length > TILE) {
    candidatesOut[(group << params.runBits) + place] = item;
  } else if (row < rowCount() && place < min(job.argument, rowLength())) {
    topKeys[job.sideStart + row * job.argument + place] = decode(item.key);
    topIndices[job.valueStart + row * job.argument + place] = item.value;
  }
}

fn run(group: u32, lane: u32) {
  let work = workOf(group);
  if (work.firstRow >= rowCount()) {
    return;
  }
  ${unroll(2 ** degree, (index) => `registers[${index}] = loadPlace(work, striped(lane, ${index}u));`)}
  makeRuns(lane);
  workgroupBarrier();
  let kept = TILE >> (work.slotBits - params.runBits);
  for (var size = TILE / 2u; size >= kept; size /= 2u) {
    halve(lane, size);
  }
  for (var local = lane; local < kept; local += LANES) {
    storeWinner(work, group, local);
  }
}`;

const FROM_KEYS = `
fn readEntry(at: u32, index: u32) -> Item {
  return Item(encode(keys[job.keyStart + at]), index);
}

fn makeRuns(lane: u32) {
  runRoundsFromStripes(lane, 0u, params.firstMergeRound);
  storeToTile(params.rounds[params.firstMergeRound - 1u], lane);
}`;

const FROM_CANDIDATES = `
fn readEntry(at: u32, index: u32) -> Item {
  return candidatesIn[at];
}

// Candidates come in sorted runs.
fn makeRuns(lane: u32) {
  storeToTile(STRIPED, lane);
}`;

/** One level of the reduction. It writes the result if a row fits in a tile, and otherwise candidates. */
export function topKKernel(format: ItemFormat, shape: TileShape, source: 'keys' | 'candidates'): Kernel {
  const [input, reader]: [Binding, string] =
    source === 'keys' ? [reads('keys', 'Key'), FROM_KEYS] : [reads('candidatesIn', 'Item'), FROM_CANDIDATES];
  const bindings = [input, writes('candidatesOut', 'Item'), writes('topKeys', 'Key'), writes('topIndices')];
  return kernel(`top-k of ${source}`, bindings, tileNetwork(format, shape), ROWS, reader, reduce(shape));
}
