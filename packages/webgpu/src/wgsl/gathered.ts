// A tile whose items come from any places in the buffers. Its registers are striped at the start and at the end.
//
// With `rankInTile` the network moves ranks, not values. The values then go through workgroup memory once, so they too
// are read and written in runs.
import { type ItemFormat, loadItem, storeItem } from './items.ts';
import { lines, unroll } from './kernel.ts';
import { type TileShape, tileNetwork, valueInCell } from './tile.ts';

function fetchValues(format: ItemFormat, degree: number, side: string): string {
  const each = (line: (index: number) => string) => unroll(2 ** degree, line);
  const value = valueInCell(format);
  return lines([
    each((index) => `let value${index} = values${side}[job.valueStart + orElse(sources[${index}], standIn)];`),
    '// The last round loaded these cells in this lane, so no barrier need come first.',
    each((index) => `tile[cellOf(striped(lane, ${index}u))]${value} = value${index};`),
    'workgroupBarrier();',
    each((index) => `registers[${index}].value = tile[cellOf(registers[${index}].value)]${value};`),
  ]);
}

/** Declares all that `tileNetwork` does, and `sources`, `loadRanked`, `fetchValues` and `storeItem`. */
export function gatheredTile(format: ItemFormat, shape: TileShape, side: 'In' | 'Out'): string {
  return `${tileNetwork(format, shape)}
${loadItem(format, side)}
${storeItem(format)}

// The source of padding. It is past every count.
const NOWHERE = 0xffffffffu;

// For each register, where the item is whose rank is that register's striped place.
var<private> sources: array<u32, REGISTERS>;

fn orElse(source: u32, standIn: u32) -> u32 {
  return select(source, standIn, source == NOWHERE);
}

fn loadRanked(source: u32, standIn: u32, rank: u32) -> Item {
  var item = loadItem(source, standIn);
  ${lines([format.rankInTile && 'item.value = rank;', 'return item;'])}
}

// Replaces each register's rank by the value of the item that had that rank.
fn fetchValues(lane: u32, standIn: u32) {
  ${format.rankInTile && format.value !== 'none' ? fetchValues(format, shape.degree, side) : ''}
}`;
}
