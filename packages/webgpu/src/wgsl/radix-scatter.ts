// The third kernel of a radix pass. It ranks a tile by sorting one word a key, an entry: the key's digit over its
// position in the tile. Two stable splits, of four bits each, do that. Every lane counts in registers of its own, so no
// rank depends on the order of atomics. The columns then pass through workgroup memory, and leave in runs.
import { TUNING } from '../tuning.ts';
import { DIGIT_BITS } from './histogram.ts';
import { type Column, columnsIn, columnsOf, columnsOut, type ItemFormat } from './items.ts';
import { type Kernel, kernel, lines, reads, unroll } from './kernel.ts';
import { COMMON, digits } from './radix.ts';
import { SCAN, SCAN_BINS, SUM_VECTOR } from './scan.ts';

const split = (keys: number) => `
const POSITION_BITS = 16u;

var<workgroup> tile: array<u32, TILE + TILE / 32u>;
var<private> entries: array<u32, KEYS>;
// Four bits for each bin: how many of this lane's entries so far are in it. Even bins are in x, and odd bins in y.
var<private> seen: vec2u;
// Four bits for each entry: how many before it in this lane are in its bin.
var<private> ranks: vec2u;
var<private> firstPlaces: array<vec4u, 2>;
const_assert KEYS <= 16u;

// Skips a word after every 32, so that lanes that each walk a run of their own use different banks.
fn slot(index: u32) -> u32 {
  return index + index / 32u;
}

fn oneIn(bin: u32) -> vec2u {
  return vec2u(~bin & 1u, bin & 1u) << vec2u(2u * (bin & 14u));
}

fn asTally(counts: vec2u) -> vec4u {
  return vec4u(counts, counts >> vec2u(4u)) & vec4u(0x0f0f0f0fu);
}

// An entry is counted only when the next one is ranked, as a count of 16 would not fit.
fn rankEntry(key: u32, shift: u32) {
  seen += oneIn(entries[key - 1u] >> shift);
  let bin = entries[key] >> shift;
  let rank = (select(seen.x, seen.y, (bin & 1u) != 0u) >> (2u * (bin & 14u))) & 15u;
  ranks[key / 8u] |= rank << (4u * (key % 8u));
}

fn placeEntry(key: u32, shift: u32) {
  let bin = entries[key] >> shift;
  let four = select(firstPlaces[0], firstPlaces[1], (bin & 4u) != 0u);
  let two = select(four.xy, four.zw, (bin & 2u) != 0u);
  let first = (select(two.x, two.y, (bin & 1u) != 0u) >> (2u * (bin & 8u))) & 0xffffu;
  tile[slot(first + ((ranks[key / 8u] >> (4u * (key % 8u))) & 15u))] = entries[key];
}

// Writes the entries, of which each lane holds a run, to the tile in the order of their four bits from 'shift'.
fn split(lane: u32, shift: u32) {
  seen = vec2u();
  ranks = vec2u();
  ${unroll(keys - 1, (key) => `rankEntry(${key + 1}u, shift);`)}
  firstPlaces = scanBins(lane, asTally(seen) + asTally(oneIn(entries[KEYS - 1u] >> shift)));
  ${unroll(keys, (key) => `placeEntry(${key}u, shift);`)}
  workgroupBarrier();
}`;

/** @param digits How many digits each lane looks up in the table. */
const places = (digits: number) => `
// Added to a key's place in the sorted tile, this gives its place in the output.
var<workgroup> digitShifts: array<u32, DIGITS>;
var<private> destinations: array<u32, KEYS>;

// The keys with a digit in earlier tiles, and those in all tiles but this one.
fn digitCounts(digit: u32, group: u32) -> vec2u {
  let earlier = select(0u, table[(max(group, 1u) - 1u) * DIGITS + digit], group > 0u);
  return vec2u(earlier, table[(tileCount() - 1u) * DIGITS + digit] - table[group * DIGITS + digit] + earlier);
}

fn findDigitShifts(group: u32, lane: u32) {
  ${unroll(digits, (own) => `let counts${own} = digitCounts(${digits}u * lane + ${own}u, group);`)}
  var smaller = scanLanes(lane, ${Array.from({ length: digits }, (_, own) => `counts${own}.y`).join(' + ')}).x;
  ${unroll(digits, (own) => lines([`digitShifts[${digits}u * lane + ${own}u] = smaller + counts${own}.x;`, `smaller += counts${own}.y;`]))}
}

// A lane writes the places lane, lane + LANES and so on. This leaves in 'entries' the position that each comes from.
fn findDestination(lane: u32, key: u32) {
  let place = key * LANES + lane;
  let entry = tile[slot(place)];
  entries[key] = entry & ((1u << POSITION_BITS) - 1u);
  destinations[key] = digitShifts[entry >> POSITION_BITS] + place;
}`;

const rank = (keys: number) => `
// Padding takes the last digit, so it stays at the end of the tile. A lane's four digits fill one word.
fn digitByte(start: u32, lane: u32, key: u32) -> u32 {
  let digit = select(DIGITS - 1u, digitOf(start, lane, key), start + positionOf(lane, key) < job.count);
  return digit << (8u * (key % 4u));
}

fn shareDigits(start: u32, lane: u32, key: u32) {
  let low = digitByte(start, lane, key) | digitByte(start, lane, key + 1u);
  tile[slot(positionOf(lane, key / 4u))] = low | digitByte(start, lane, key + 2u) | digitByte(start, lane, key + 3u);
}

// A stable split needs each lane to hold a run of positions, whose keys other lanes loaded.
fn makeEntry(lane: u32, key: u32) {
  let position = lane * KEYS + key;
  let held = position / LANES;
  let word = tile[slot(positionOf(position % LANES, held / 4u))];
  entries[key] = (((word >> (8u * (held % 4u))) & 255u) << POSITION_BITS) | position;
}

fn rankTile(start: u32, lane: u32) {
  loadKeys(start, lane);
  ${unroll(keys / 4, (word) => `shareDigits(start, lane, ${4 * word}u);`)}
  workgroupBarrier();
  ${unroll(keys, (key) => `makeEntry(lane, ${key}u);`)}
  split(lane, POSITION_BITS);
  ${unroll(keys, (key) => `entries[${key}] = tile[slot(lane * KEYS + ${key}u)];`)}
  split(lane, POSITION_BITS + 4u);
  ${unroll(keys, (key) => `findDestination(lane, ${key}u);`)}
}`;

const store = ({ name, element, at }: Column) => `
fn store_${name}(start: u32, lane: u32, key: u32, element: ${element}) {
  let index = destinations[key];
  if (start + key * LANES + lane < job.count) {
    ${name}Out[${at}] = element;
  }
}`;

function moveKeys(keyBytes: number, keys: number): string {
  const permute = (word: string) => [
    'workgroupBarrier();',
    unroll(keys, (key) => `tile[positionOf(lane, ${key}u)] = heldKeys[${key}]${word};`),
    'workgroupBarrier();',
    unroll(keys, (key) => `heldKeys[${key}]${word} = tile[entries[${key}]];`),
  ];
  return `
fn move_keys(start: u32, lane: u32) {
  ${lines((keyBytes === 4 ? [''] : ['.x', '.y']).flatMap(permute))}
  ${unroll(keys, (key) => `store_keys(start, lane, ${key}u, heldKeys[${key}]);`)}
}`;
}

const moveWords = ({ name, at }: Column, keys: number) => `
fn load_${name}(index: u32, makesIndices: bool) -> u32 {
  if (makesIndices) {
    return index;
  }
  return ${name}In[${at}];
}

fn move_${name}(start: u32, lane: u32) {
  let makesIndices = ${name === 'values' ? 'params.makesIndices != 0u' : 'false'};
  ${unroll(keys, (key) => `let word${key} = load_${name}(sourceOf(start, lane, ${key}u), makesIndices);`)}
  workgroupBarrier();
  ${unroll(keys, (key) => `tile[positionOf(lane, ${key}u)] = word${key};`)}
  workgroupBarrier();
  ${unroll(keys, (key) => `store_${name}(start, lane, ${key}u, tile[entries[${key}]]);`)}
}`;

/** A workgroup sorts one tile by its digits in workgroup memory, and writes each digit's run to its place. */
export function scatterKernel(format: ItemFormat, lanes: number): Kernel {
  const keys = TUNING.radixTile / lanes;
  const columns = columnsOf(format);
  const pass = `
fn run(group: u32, lane: u32) {
  digitPlace = vec2u(params.word, params.shift);
  // A workgroup too many repeats the last tile's reads, and writes nothing.
  findDigitShifts(min(group, tileCount() - 1u), lane);
  rankTile(group * TILE, lane);
  ${lines(columns.map(({ name }) => `move_${name}(group * TILE, lane);`))}
}`;
  const movers = [
    ...columns.map(store),
    moveKeys(format.keyBytes, keys),
    ...columns.slice(1).map((column) => moveWords(column, keys)),
  ];
  const bindings = [...columnsIn(format), ...columnsOut(format), reads('table')];
  const ranking = [SCAN, SUM_VECTOR, SCAN_BINS, split(keys), places(2 ** DIGIT_BITS / lanes), rank(keys)];
  return kernel('radix scatter', bindings, COMMON, digits(format, keys), ...ranking, ...movers, pass);
}
