// A tile in workgroup memory, and the rounds of @bitonic/layout that run a network on it.
import { type ItemFormat, itemType, itemWords } from './items.ts';
import { lines, unroll } from './kernel.ts';
import { registerSteps, roundRunner } from './registers.ts';

/** The items in a workgroup's tile, and the steps that an invocation runs at a time on 2^degree of them. */
export interface TileShape {
  readonly tileSize: number;
  readonly degree: number;
}

/** The most rounds in a dispatch's parameters: those that sort slots of every size up to 512, one step at a time. */
export const MAX_ROUNDS = 192;

const ADDRESSES = `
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
  sweeps: u32,
}

fn registerAddress(round: Round, invocation: u32, index: u32) -> u32 {
  return addressOf(Shape(round.lowBits, DEGREE - round.lowBits, round.highShift, round.mirrorMask), invocation, index);
}`;

/** Declares `Item`, `Round`, and 2^degree registers with their steps. */
export function registerNetwork(format: ItemFormat, degree: number): string {
  return [itemType(format), `const DEGREE = ${degree}u;`, ADDRESSES, registerSteps(degree)].join('\n');
}

/**
 * The body of a function of `round` and `invocation` that does `access` for each register. `place` maps a register's
 * address to where its item is, and must map XORs to XORs: it is worked out for the register bits alone, and one XOR
 * then gives each of the other places.
 */
export function eachRegister(
  degree: number,
  place: (address: string) => string,
  access: (index: number, at: string) => string,
): string {
  return unroll(2 ** degree, (index) => {
    const lowest = index & -index;
    const direct = place(`registerAddress(round, invocation, ${index}u)`);
    const at = index === lowest ? direct : `at${index - lowest} ^ (at${lowest} ^ at0)`;
    return lines([`let at${index} = ${at};`, access(index, `at${index}`)]);
  });
}

/** Declares `Cell`, an item in workgroup memory, with `pack` and `unpack`. A vector moves in one access. */
function cellType(format: ItemFormat): string {
  const words = itemWords(format);
  const isVector = !format.custom && words.length > 1;
  const unpacked = ['var item: Item;', ...words.map((word, at) => `item.${word} = cell[${at}];`), 'return item;'];
  return `
alias Cell = ${isVector ? `vec${words.length}u` : 'Item'};

fn pack(item: Item) -> Cell {
  return ${isVector ? `Cell(${words.map((word) => `item.${word}`).join(', ')})` : 'item'};
}

fn unpack(cell: Cell) -> Item {
  ${isVector ? lines(unpacked) : 'return cell;'}
}`;
}

/** The WGSL that picks an item's value out of its `Cell`. */
export function valueInCell(format: ItemFormat): string {
  return format.custom ? '.value' : `[${itemWords(format).indexOf('value')}]`;
}

/** Declares `TILE` and `TILE_BITS`. */
export function tileConstants({ tileSize }: TileShape): string {
  return `const TILE = ${tileSize}u;\nconst TILE_BITS = ${Math.log2(tileSize)}u;`;
}

/** Declares `tile` and `runRounds`, for a kernel whose `Params` have `rounds`. */
export function tileNetwork(format: ItemFormat, shape: TileShape): string {
  const { degree } = shape;
  const inTile = (local: string) => `cellOf(${local})`;
  return `${registerNetwork(format, degree)}
${roundRunner('runFirstRound', degree)}
${roundRunner('runLaterRound', degree, degree - 1)}
${cellType(format)}

${tileConstants(shape)}
const LANES = TILE / REGISTERS;
const MAX_ROUNDS = ${MAX_ROUNDS}u;
var<workgroup> tile: array<Cell, TILE>;

// Spreads the lanes of a round over the 32 memory banks, with no room spent on padding.
fn cellOf(local: u32) -> u32 {
  return local ^ ((local >> DEGREE) & 31u);
}

// Registers are striped when neighbouring lanes hold neighbouring items. This round places them so.
const STRIPED = Round(0u, TILE_BITS - DEGREE, 0u, 0u);

fn striped(lane: u32, index: u32) -> u32 {
  return index * LANES + lane;
}

// Runs the rounds from 'first' up to 'end'. The registers start as the first places them, and end as the last does.
fn runRounds(lane: u32, first: u32, end: u32) {
  var round = params.rounds[first];
  runFirstRound(round.sweeps);
  var next = first + 1u;
  if (next < end) {
    loop {
      // A lane stores to the cells that it loaded from, so one barrier a round is enough.
      storeToTile(round, lane);
      workgroupBarrier();
      round = params.rounds[next];
      loadFromTile(round, lane);
      runLaterRound(round.sweeps);
      next++;
      if (next == end) {
        break;
      }
    }
  }
}

// The same for registers that start striped.
fn runRoundsFromStripes(lane: u32, first: u32, end: u32) {
  storeToTile(STRIPED, lane);
  workgroupBarrier();
  loadFromTile(params.rounds[first], lane);
  runRounds(lane, first, end);
}

fn storeToTile(round: Round, invocation: u32) {
  ${eachRegister(degree, inTile, (index, at) => `tile[${at}] = pack(registers[${index}]);`)}
}

fn loadFromTile(round: Round, invocation: u32) {
  ${eachRegister(degree, inTile, (index, at) => `registers[${index}] = unpack(tile[${at}]);`)}
}`;
}
