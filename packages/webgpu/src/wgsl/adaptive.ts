// Bilardi and Nicolau's idea at the grain of tiles: search for where a merge splits, then merge each tile by network.
import type { Blocks } from './blocks.ts';
import { gatheredTile } from './gathered.ts';
import { columnsIn, columnsOf, columnsOut, type ItemFormat, itemType, keyType, loadItem } from './items.ts';
import { type Kernel, kernel, lines, reads, unroll, writes } from './kernel.ts';
import { type TileShape, tileConstants } from './tile.ts';

const RUNS = `
// The two sorted runs whose merge fills a block, and how many of their merged items come before it.
struct Runs {
  start: u32,
  first: u32,
  second: u32,
  taken: u32,
}

fn runsOf(block: Block) -> Runs {
  let offset = block.offset & ~(2u * params.runLength - 1u);
  let first = min(params.runLength, block.length - offset);
  let second = min(params.runLength, block.length - offset - first);
  return Runs(block.start + offset, first, second, block.offset - offset);
}`;

const SPLIT = `
struct Params {
  runLength: u32,
}

// How many of the first 'taken' merged items come from the first run. 'least' and 'most' bound both runs' shares.
fn search(runs: Runs, taken: u32, least: vec2u, most: vec2u) -> u32 {
  var low = max(least.x, taken - min(taken, most.y));
  var high = min(most.x, taken - least.y);
  while (low < high) {
    let middle = (low + high) / 2u;
    if (precedes(readItem(runs.start + runs.first + taken - middle - 1u), readItem(runs.start + middle))) {
      high = middle;
    } else {
      low = middle + 1u;
    }
  }
  return low;
}

fn run(group: u32, lane: u32) {
  let block = blockOf(group * LANES + lane);
  if (block.length > params.runLength) {
    let runs = runsOf(block);
    splits[group * LANES + lane] = split(runs, runs.taken);
  }
}`;

const DIRECT_SPLIT = `
fn split(runs: Runs, taken: u32) -> u32 {
  return search(runs, taken, vec2u(), vec2u(runs.first, runs.second));
}`;

const NESTED_SPLIT = `
// Splits the merge in halves, and those in halves, until it reaches 'taken'. Each split lies between two that its
// neighbours found too, so the tiles share out the items exactly even if the comparator contradicts itself.
fn split(runs: Runs, taken: u32) -> u32 {
  var least = vec2u();
  var most = vec2u(runs.first, runs.second);
  for (var span = params.runLength; least.x + least.y < taken; span /= 2u) {
    let middle = min(least.x + least.y + span, most.x + most.y);
    let share = search(runs, middle, least, most);
    if (middle <= taken) {
      least = vec2u(share, middle - share);
    } else {
      most = vec2u(share, middle - share);
    }
  }
  return least.x;
}`;

const merge = ({ degree }: TileShape) => `
struct Params {
  runLength: u32,
  @size(12) roundCount: u32,
  rounds: array<Round, MAX_ROUNDS>,
}

// What a tile takes from each of the two runs: where that starts, and how many items. Ranks count through both.
struct Shares {
  starts: vec2u,
  counts: vec2u,
}

var<private> shares: Shares;

fn sharesOf(block: Block, group: u32) -> Shares {
  let runs = runsOf(block);
  let size = min(TILE, block.length - block.offset);
  let split = splits[group];
  var nextSplit = runs.first;
  if (runs.taken + size < runs.first + runs.second) {
    nextSplit = splits[group + 1u];
  }
  let fromFirst = nextSplit - split;
  return Shares(runs.start + vec2u(split, runs.first + runs.taken - split), vec2u(fromFirst, size - fromFirst));
}

fn sourceOf(rank: u32) -> u32 {
  let source = select(shares.starts.y - shares.counts.x, shares.starts.x, rank < shares.counts.x) + rank;
  return select(NOWHERE, source, rank < shares.counts.x + shares.counts.y);
}

// The second share backwards, the first forwards and then padding make a bitonic sequence.
fn loadPlace(local: u32, reversed: u32, standIn: u32) -> Item {
  let size = shares.counts.x + shares.counts.y;
  let rank = select(select(local, local - reversed, local < size), size - 1u - local, local < reversed);
  return loadRanked(sourceOf(rank), standIn, rank);
}

fn run(group: u32, lane: u32) {
  let block = blockOf(group);
  if (block.length <= params.runLength) {
    return;
  }
  let own = sharesOf(block, group);
  shares = own;
  // A tile that takes from one run only is already sorted, and skips to the last round, which has no steps.
  let isMixed = own.counts.x > 0u && own.counts.y > 0u;
  let reversed = select(0u, own.counts.y, isMixed);
  let standIn = sourceOf(0u);
  ${unroll(2 ** degree, (index) => `registers[${index}] = loadPlace(striped(lane, ${index}u), reversed, standIn);`)}
  runRounds(lane, select(params.roundCount - 1u, 0u, isMixed), params.roundCount);
  ${unroll(2 ** degree, (index) => `sources[${index}] = sourceOf(striped(lane, ${index}u));`)}
  fetchValues(lane, standIn);
  let start = block.start + block.offset;
  ${unroll(2 ** degree, (index) => `storeBeside(${index}u, start + striped(lane, ${index}u));`)}
}

// Stores a register at 'index' unless it holds padding, as those do whose places had no source.
fn storeBeside(held: u32, index: u32) {
  storeItem(select(index, NOWHERE, sources[held] == NOWHERE), registers[held]);
}`;

/** An invocation finds where one block of a level's output starts in the two runs that it merges. */
export function splitKernel(format: ItemFormat, shape: TileShape, blocks: Blocks): Kernel {
  const bindings = [...columnsIn(format), writes('splits'), ...blocks.bindings];
  const parts = [itemType(format), loadItem(format, 'In'), tileConstants(shape), blocks.code, RUNS];
  return kernel(
    `adaptive split of ${blocks.name}`,
    bindings,
    ...parts,
    format.custom ? NESTED_SPLIT : DIRECT_SPLIT,
    SPLIT,
  );
}

/** A workgroup gathers the items of one output block from two runs, and merges them in workgroup memory. */
export function mergeKernel(format: ItemFormat, shape: TileShape, blocks: Blocks): Kernel {
  const bindings = [...columnsIn(format), ...columnsOut(format), reads('splits'), ...blocks.bindings];
  return kernel(
    `adaptive merge of ${blocks.name}`,
    bindings,
    gatheredTile(format, shape, 'In'),
    blocks.code,
    RUNS,
    merge(shape),
  );
}

/** A workgroup brings one block back from the spare columns, if an odd number of merges left it there. */
export function returnKernel(format: ItemFormat, shape: TileShape, blocks: Blocks): Kernel {
  const pass = `
fn run(group: u32, lane: u32) {
  let block = blockOf(group);
  let isSpare = block.length > TILE && (bitsFor(block.length) - TILE_BITS) % 2u == 1u;
  let end = select(0u, block.start + min(block.length, block.offset + TILE), isSpare);
  for (var index = block.start + block.offset + lane; index < end; index += LANES) {
    ${lines(columnsOf(format).map(({ name, start }) => `${name}Out[${start} + index] = ${name}In[${start} + index];`))}
  }
}`;
  const bindings = [...columnsIn(format), ...columnsOut(format), ...blocks.bindings];
  return kernel(`return of ${blocks.name}`, bindings, keyType(format), tileConstants(shape), blocks.code, pass);
}
