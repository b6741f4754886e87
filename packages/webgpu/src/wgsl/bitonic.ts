// Peters, Schulz-Hildebrandt and Luttenberger's in-place bitonic sort: the kernels that apply passes of @bitonic/layout.
import { columnsOut, type ItemFormat, itemType, itemWords, loadItem, storeItem } from './items.ts';
import { type Kernel, kernel, lines, unroll, unrollReads } from './kernel.ts';
import { pieceRunner, registerSteps, roundRunner } from './registers.ts';

/** The items in a workgroup's tile, and the steps that an invocation runs at a time on 2^degree of them. */
export interface TileShape {
  readonly tileSize: number;
  readonly degree: number;
  /** Workgroup memory is read and written in cells of 2^cellBits items, so those low bits are in every round. */
  readonly cellBits: number;
}

/** The most rounds in a pass: those that sort a tile of 256 one step at a time, and two that only move it. */
export const MAX_ROUNDS = 38;

const SHAPE = `
// The fields of a layout's Pass that place its tiles.
struct Shape {
  lowBits: u32,
  highBits: u32,
  highShift: u32,
  mirrorMask: u32,
}

// The layout's passAddress. Flipping a bit of 'local' always flips the same bits of the address.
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
  lowBits: u32,
  highShift: u32,
  mirrorMask: u32,
  pieces: u32,
}

fn registerAddress(round: Round, invocation: u32, index: u32) -> u32 {
  return addressOf(Shape(round.lowBits, DEGREE - round.lowBits, round.highShift, round.mirrorMask), invocation, index);
}`;

const network = (format: ItemFormat, degree: number) =>
  [itemType(format), `const DEGREE = ${degree}u;`, SHAPE, registerSteps(degree)].join('\n');

/**
 * The body of a function that does `access` for each register. `place` maps a register's address to where its item
 * is. It is worked out for the register bits alone, and one XOR then gives each of the other places.
 */
function eachRegister(
  degree: number,
  place: (address: string) => string,
  access: (index: number, at: string) => string,
  cellBits = 0,
): string {
  return unroll(2 ** (degree - cellBits), (cell) => {
    const index = cell << cellBits;
    const lowest = index & -index;
    const direct = place(`registerAddress(round, invocation, ${index}u)`);
    const at = index === lowest ? direct : `at${index - lowest} ^ (at${lowest} ^ at0)`;
    return lines([`let at${index} = ${at};`, access(index, `at${index}`)]);
  });
}

/** How registers from `index` on go to and from one element of workgroup memory: as one vector, if they can. */
function cellOf(format: ItemFormat, cellBits: number) {
  const wordsAt = (index: number) =>
    Array.from({ length: 2 ** cellBits }, (_, item) =>
      itemWords(format).map((word) => `registers[${index + item}].${word}`),
    ).flat();
  const width = wordsAt(0).length;
  if (format.custom || width === 1) {
    return {
      type: 'Item',
      pack: (index: number) => `registers[${index}]`,
      unpack: (index: number, cell: string) => `registers[${index}] = ${cell};`,
    };
  }
  return {
    type: `vec${width}u`,
    pack: (index: number) => `vec${width}u(${wordsAt(index).join(', ')})`,
    unpack: (index: number, cell: string) =>
      lines([`let cell${index} = ${cell};`, ...wordsAt(index).map((word, at) => `${word} = cell${index}[${at}];`)]),
  };
}

/**
 * Declares `runTile`, which loads as round `source` does and runs `params.rounds` from `first` on. The kernel declares
 * `placeOf(group, local)`, which must map XORs to XORs, and `loadPlace` and `storePlace`.
 */
export function tileNetwork(format: ItemFormat, { tileSize, degree, cellBits }: TileShape): string {
  const inBuffers = (local: string) => `placeOf(group, ${local})`;
  const inTile = (local: string) => `slot(${local})`;
  const cell = cellOf(format, cellBits);
  return `${network(format, degree)}
${roundRunner('runFirstRound', degree)}
${roundRunner('runLaterRound', degree, degree - 1)}

const TILE = ${tileSize}u;
const LANES = TILE / REGISTERS;
const MAX_ROUNDS = ${MAX_ROUNDS}u;
const CELL_BITS = ${cellBits}u;
var<workgroup> tile: array<${cell.type}, (TILE >> CELL_BITS)>;

// Spreads the lanes of a round over the 32 memory banks, with no room spent on padding.
fn slot(local: u32) -> u32 {
  return (local >> CELL_BITS) ^ ((local >> DEGREE) & 31u);
}

fn runTile(group: u32, lane: u32, source: u32, first: u32) {
  loadFromBuffers(params.rounds[source], group, lane);
  var round = params.rounds[first];
  runFirstRound(round.pieces);
  var next = first + 1u;
  if (next < params.roundCount) {
    loop {
      // A lane stores to the slots that it loaded from, so one barrier a round is enough.
      storeToTile(round, lane);
      workgroupBarrier();
      round = params.rounds[next];
      loadFromTile(round, lane);
      runLaterRound(round.pieces);
      next++;
      if (next == params.roundCount) {
        break;
      }
    }
  }
  storeToBuffers(round, group, lane);
}

fn loadFromBuffers(round: Round, group: u32, invocation: u32) {
  ${eachRegister(degree, inBuffers, (index, at) => `let place${index} = ${at};`)}
  ${unrollReads(2 ** degree, (index) => `registers[${index}] = loadPlace(place${index});`)}
}

fn storeToTile(round: Round, invocation: u32) {
  ${eachRegister(degree, inTile, (index, at) => `tile[${at}] = ${cell.pack(index)};`, cellBits)}
}

fn loadFromTile(round: Round, invocation: u32) {
  ${eachRegister(degree, inTile, (index, at) => cell.unpack(index, `tile[${at}]`), cellBits)}
}

fn storeToBuffers(round: Round, group: u32, invocation: u32) {
  ${eachRegister(degree, inBuffers, (index, at) => `storePlace(${at}, registers[${index}]);`)}
}`;
}

const TILE_PASS = `
struct Params {
  shape: Shape,
  roundCount: u32,
  @size(12) sortStages: u32,
  rounds: array<Round, MAX_ROUNDS>,
}

fn placeOf(group: u32, local: u32) -> u32 {
  return addressOf(params.shape, group, local);
}

fn loadPlace(address: u32) -> Item {
  return loadItem(address);
}

fn storePlace(address: u32, item: Item) {
  storeItem(address, item);
}

fn run(group: u32, lane: u32) {
  // A sort from scratch reads its tile in runs, as the last round writes it, unless padding must start at the end.
  let anyOrder = params.sortStages > 0u && (group + 1u) * TILE <= job.count;
  runTile(group, lane, select(0u, params.roundCount - 1u, anyOrder), 0u);
}`;

const inPlace = (format: ItemFormat) => loadItem(format, 'Out') + storeItem(format);

/** A workgroup loads a tile, runs the rounds of a pass on it, and stores it where it was. */
export function tileKernel(format: ItemFormat, shape: TileShape): Kernel {
  return kernel('bitonic tiles', columnsOut(format), tileNetwork(format, shape), inPlace(format), TILE_PASS);
}

/** An invocation runs one round straight on the buffers. At degree 1 this is the trivial form. */
export function registerKernel(format: ItemFormat, degree: number): Kernel {
  const inBuffers = (address: string) => address;
  const pass = `${pieceRunner('runPiece', degree)}

struct Params {
  round: Round,
}

fn loadFromBuffers(round: Round, invocation: u32) {
  ${eachRegister(degree, inBuffers, (index, at) => `registers[${index}] = loadItem(${at});`)}
}

fn storeToBuffers(round: Round, invocation: u32) {
  ${eachRegister(degree, inBuffers, (index, at) => `storeItem(${at}, registers[${index}]);`)}
}

fn run(group: u32, lane: u32) {
  let round = params.round;
  loadFromBuffers(round, group * LANES + lane);
  runPiece(round.pieces);
  storeToBuffers(round, group * LANES + lane);
}`;
  return kernel('bitonic registers', columnsOut(format), network(format, degree), inPlace(format), pass);
}
