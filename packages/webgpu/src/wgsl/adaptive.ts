// Bilardi and Nicolau's idea at the grain of tiles: search for where a merge splits, then merge each piece by network.
import { type TileShape, tileNetwork } from './bitonic.ts';
import { columnsIn, columnsOut, type ItemFormat, itemType, loadItem, storeItem } from './items.ts';
import { type Kernel, kernel, reads, writes } from './kernel.ts';

const RUNS = `
// The two sorted runs whose merge fills a position.
struct Runs {
  start: u32,
  first: u32,
  second: u32,
}

fn runsAt(position: u32) -> Runs {
  let start = position & ~(2u * params.runLength - 1u);
  let first = min(params.runLength, job.count - start);
  return Runs(start, first, min(params.runLength, job.count - start - first));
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
    if (precedes(loadItem(runs.start + runs.first + taken - middle - 1u), loadItem(runs.start + middle))) {
      high = middle;
    } else {
      low = middle + 1u;
    }
  }
  return low;
}

fn run(group: u32, lane: u32) {
  let boundary = group * LANES + lane;
  if (boundary * TILE < job.count) {
    let runs = runsAt(boundary * TILE);
    splits[boundary] = split(runs, boundary * TILE - runs.start);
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

const MERGE = `
struct Params {
  runLength: u32,
  @size(12) roundCount: u32,
  rounds: array<Round, MAX_ROUNDS>,
}

fn run(group: u32, lane: u32) {
  let position = group * TILE;
  if (position >= job.count) {
    return;
  }
  let runs = runsAt(position);
  let taken = position - runs.start;
  let size = min(TILE, job.count - position);
  let split = splits[group];
  var nextSplit = runs.first;
  if (taken + size < runs.first + runs.second) {
    nextSplit = splits[group + 1u];
  }
  let fromSecond = size - (nextSplit - split);
  let first = runs.start + split;
  let second = runs.start + runs.first + taken - split;

  // The second piece backwards, the first forwards and then padding make a bitonic sequence.
  // A tile that takes from one run only is already in order.
  let mixed = fromSecond > 0u && fromSecond < size;
  for (var local = lane; local < TILE; local += LANES) {
    let inSecond = second + select(local, fromSecond - 1u - local, mixed);
    let source = select(first + local - fromSecond, inSecond, local < fromSecond);
    tile[slot(local)] = loadItem(select(position + local, source, local < size));
  }
  runRounds(lane, select(0u, params.roundCount, mixed));
  for (var local = lane; local < TILE; local += LANES) {
    storeItem(position + local, tile[slot(local)]);
  }
}`;

/** An invocation finds where one tile of a level's output starts in the two runs that it merges. */
export function splitKernel(format: ItemFormat, tileSize: number): Kernel {
  const bindings = [...columnsIn(format), writes('splits')];
  const parts = [itemType(format), loadItem(format, 'In'), `const TILE = ${tileSize}u;`, RUNS];
  return kernel('adaptive split', bindings, ...parts, format.custom ? NESTED_SPLIT : DIRECT_SPLIT, SPLIT);
}

/** A workgroup gathers the two pieces of one output tile and merges them in workgroup memory. */
export function mergeKernel(format: ItemFormat, shape: TileShape): Kernel {
  const bindings = [...columnsIn(format), ...columnsOut(format), reads('splits')];
  const parts = [tileNetwork(format, shape), loadItem(format, 'In'), storeItem(format)];
  return kernel('adaptive merge', bindings, ...parts, RUNS, MERGE);
}
