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
  let first = min(params.runLength, uniformJob.count - start);
  return Runs(start, first, min(params.runLength, uniformJob.count - start - first));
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

// The two pieces that make up this workgroup's tile.
struct Pieces {
  position: u32,
  size: u32,
  first: u32,
  second: u32,
  fromSecond: u32,
  mixed: bool,
}

var<private> own: Pieces;

fn piecesOf(group: u32) -> Pieces {
  let position = group * TILE;
  let runs = runsAt(position);
  let taken = position - runs.start;
  let size = min(TILE, uniformJob.count - position);
  let split = splits[group];
  var nextSplit = runs.first;
  if (taken + size < runs.first + runs.second) {
    nextSplit = splits[group + 1u];
  }
  let fromSecond = size - (nextSplit - split);
  let second = runs.start + runs.first + taken - split;
  return Pieces(position, size, runs.start + split, second, fromSecond, fromSecond > 0u && fromSecond < size);
}

fn placeOf(group: u32, local: u32) -> u32 {
  return local;
}

// The second piece backwards, the first forwards and then padding make a bitonic sequence.
fn loadPlace(local: u32) -> Item {
  let inSecond = own.second + select(local, own.fromSecond - 1u - local, own.mixed);
  let source = select(own.first + local - own.fromSecond, inSecond, local < own.fromSecond);
  return loadItem(select(own.position + local, source, local < own.size));
}

fn storePlace(local: u32, item: Item) {
  storeItem(own.position + local, item);
}

fn run(group: u32, lane: u32) {
  if (group * TILE >= uniformJob.count) {
    return;
  }
  let pieces = piecesOf(group);
  own = pieces;
  // A tile that takes from one run only is already in order, and skips to the last round, which has no steps.
  let first = select(params.roundCount - 1u, 0u, pieces.mixed);
  runTile(group, lane, first, first);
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
