// Peters, Schulz-Hildebrandt and Luttenberger's in-place bitonic sort: the kernels that apply passes of @bitonic/layout.
import { columnsOut, type ItemFormat, itemType, loadItem, storeItem } from './items.ts';
import { type Kernel, kernel, unroll } from './kernel.ts';
import { stepRunner } from './registers.ts';

/** The items in a workgroup's tile, and the steps that an invocation runs at a time on 2^degree of them. */
export interface TileShape {
  readonly tileSize: number;
  readonly degree: number;
}

/** The most rounds in a pass: those that sort a tile one step at a time. */
const MAX_ROUNDS = 36;

const SHAPE = `
// The fields of a layout's Pass that place its tiles.
struct Shape {
  lowBits: u32,
  highBits: u32,
  highShift: u32,
  mirrorMask: u32,
}

// The layout's passAddress.
fn addressOf(shape: Shape, tile: u32, local: u32) -> u32 {
  let gapBits = shape.highShift - shape.lowBits;
  let high = ((tile >> gapBits) << shape.highBits) | (local >> shape.lowBits);
  let gap = (tile & ((1u << gapBits) - 1u)) << shape.lowBits;
  let low = local & ((1u << shape.lowBits) - 1u);
  let upper = 2u * local >= 1u << (shape.lowBits + shape.highBits);
  return ((high << shape.highShift) | gap | low) ^ select(0u, shape.mirrorMask, upper);
}

// The steps that an invocation runs between loading its registers and storing them.
struct Round {
  highShift: u32,
  mirrorMask: u32,
  flips: u32,
  steps: u32,
}

fn registerAddress(round: Round, invocation: u32, index: u32) -> u32 {
  return addressOf(Shape(0u, DEGREE, round.highShift, round.mirrorMask), invocation, index);
}`;

const network = (format: ItemFormat, degree: number) =>
  [itemType(format), `const DEGREE = ${degree}u;`, SHAPE, stepRunner(degree)].join('\n');

/** Declares `tile` with `slot`, and `runRounds`, which runs the first rounds of `params.rounds` on it. */
export function tileNetwork(format: ItemFormat, { tileSize, degree }: TileShape): string {
  return `${network(format, degree)}

const TILE = ${tileSize}u;
const LANES = TILE / REGISTERS;
const MAX_ROUNDS = ${MAX_ROUNDS}u;
var<workgroup> tile: array<Item, TILE>;

// Spreads the lanes of any round over the 32 memory banks, with no room spent on padding.
fn slot(local: u32) -> u32 {
  return local ^ ((local >> DEGREE) & 31u);
}

fn runRounds(lane: u32, count: u32) {
  workgroupBarrier();
  for (var next = 0u; next < count; next++) {
    let round = params.rounds[next];
    loadRegisters(round, lane);
    runSteps(round.flips, round.steps);
    storeRegisters(round, lane);
    workgroupBarrier();
  }
}

fn loadRegisters(round: Round, lane: u32) {
  ${unroll(2 ** degree, (index) => `registers[${index}] = tile[slot(registerAddress(round, lane, ${index}u))];`)}
}

fn storeRegisters(round: Round, lane: u32) {
  ${unroll(2 ** degree, (index) => `tile[slot(registerAddress(round, lane, ${index}u))] = registers[${index}];`)}
}`;
}

const TILE_PASS = `
struct Params {
  shape: Shape,
  @size(16) roundCount: u32,
  rounds: array<Round, MAX_ROUNDS>,
}

fn run(group: u32, lane: u32) {
  let shape = params.shape;
  for (var local = lane; local < TILE; local += LANES) {
    tile[slot(local)] = loadItem(addressOf(shape, group, local));
  }
  runRounds(lane, params.roundCount);
  for (var local = lane; local < TILE; local += LANES) {
    storeItem(addressOf(shape, group, local), tile[slot(local)]);
  }
}`;

const inPlace = (format: ItemFormat) => loadItem(format, 'Out') + storeItem(format);

/** A workgroup loads a tile, runs the rounds of a pass on it, and stores it where it was. */
export function tileKernel(format: ItemFormat, shape: TileShape): Kernel {
  return kernel('bitonic tiles', columnsOut(format), tileNetwork(format, shape), inPlace(format), TILE_PASS);
}

/** An invocation runs one round straight on the buffers. At degree 1 this is the trivial form. */
export function registerKernel(format: ItemFormat, degree: number): Kernel {
  const address = (index: number) => `registerAddress(round, invocation, ${index}u)`;
  const pass = `
struct Params {
  round: Round,
}

fn run(group: u32, lane: u32) {
  let round = params.round;
  let invocation = group * LANES + lane;
  ${unroll(2 ** degree, (index) => `registers[${index}] = loadItem(${address(index)});`)}
  runSteps(round.flips, round.steps);
  ${unroll(2 ** degree, (index) => `storeItem(${address(index)}, registers[${index}]);`)}
}`;
  return kernel('bitonic registers', columnsOut(format), network(format, degree), inPlace(format), pass);
}
