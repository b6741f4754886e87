// The third kernel of a radix pass. It ranks a tile by sorting one word a key, an entry: the key's digit over its
// source, which is k * LANES + l for key k of lane l. Two stable splits, of four bits each, do that. Every lane counts
// in registers of its own, so no rank depends on the order of atomics. The columns then pass through workgroup memory,
// and leave in runs.
import { TUNING } from '../tuning.ts';
import { DIGIT_BITS } from './histogram.ts';
import { type Column, columnsIn, columnsOf, columnsOut, type ItemFormat } from './items.ts';
import { type Kernel, kernel, lines, reads, unroll } from './kernel.ts';
import { COMMON, digits } from './radix.ts';
import { scanBinsIn, scanIn } from './scan.ts';

const KEYS = TUNING.radixKeys;

const eachKey = (line: (key: number) => string) => unroll(KEYS, line);

const SPLIT = `
const SOURCE_BITS = 16u;
// During a split an entry also holds its rank: how many before it in its lane are in its bin.
const RANK_SHIFT = 28u;

// A tile may fill workgroup memory, so the scans work in it too, while the entries are in registers.
var<workgroup> tile: array<u32, TILE>;
var<private> entries: array<u32, KEYS>;
// Four bits for each bin: how many of this lane's entries so far are in it. Even bins are in x, and odd bins in y.
var<private> seen: vec2u;
// The latest entry, which joins 'seen' only when the next is ranked, as a count of 16 would not fit.
var<private> pending: vec2u;
var<private> firstPlaces: array<vec4u, 2>;
const_assert KEYS == 16u;

// Permutes each 32 words, so that lanes that each walk a run of their own use different banks.
fn slot(index: u32) -> u32 {
  return index ^ ((index / 32u) % 32u);
}

fn oneIn(bin: u32) -> vec2u {
  return vec2u(~bin & 1u, bin & 1u) << vec2u(2u * (bin & 14u));
}

fn asTally(counts: vec2u) -> vec4u {
  return vec4u(counts, counts >> vec2u(4u)) & vec4u(0x0f0f0f0fu);
}

fn rankEntry(key: u32, shift: u32) {
  seen += pending;
  let bin = entries[key] >> shift;
  pending = oneIn(bin);
  entries[key] |= (select(seen.x, seen.y, (bin & 1u) != 0u) >> (2u * (bin & 14u))) << RANK_SHIFT;
}

fn placeEntry(key: u32, shift: u32) {
  let bin = entries[key] >> shift;
  let four = select(firstPlaces[0], firstPlaces[1], (bin & 4u) != 0u);
  let two = select(four.xy, four.zw, (bin & 2u) != 0u);
  let first = (select(two.x, two.y, (bin & 1u) != 0u) >> (2u * (bin & 8u))) & 0xffffu;
  tile[slot(first + (entries[key] >> RANK_SHIFT))] = entries[key] & ((1u << RANK_SHIFT) - 1u);
}

// Writes the entries, of which each lane holds a run, to the tile in the order of their four bits from 'shift'.
fn split(lane: u32, shift: u32) {
  seen = vec2u();
  pending = vec2u();
  ${eachKey((key) => `rankEntry(${key}u, shift);`)}
  firstPlaces = scanBins(lane, asTally(seen) + asTally(pending));
  workgroupBarrier();
  ${eachKey((key) => `placeEntry(${key}u, shift);`)}
  workgroupBarrier();
}`;

/** @param digits How many digits each lane looks up in the table. */
const places = (digits: number) => `
// For each of this lane's digits, what to add to a key's place in the sorted tile to get its place in the output.
var<private> digitShifts: array<u32, DIGITS / LANES>;
var<private> destinations: array<u32, KEYS>;

// The keys with a digit in earlier tiles, and those in all tiles but this one.
fn digitCounts(digit: u32, group: u32) -> vec2u {
  let earlier = select(0u, table[(max(group, 1u) - 1u) * DIGITS + digit], group > 0u);
  return vec2u(earlier, table[(tileCount() - 1u) * DIGITS + digit] - table[group * DIGITS + digit] + earlier);
}

fn findDigitShifts(group: u32, lane: u32) {
  ${unroll(digits, (own) => `let counts${own} = digitCounts(${digits}u * lane + ${own}u, group);`)}
  var smaller = scanLanes(lane, ${Array.from({ length: digits }, (_, own) => `counts${own}.y`).join(' + ')}).x;
  ${unroll(digits, (own) => lines([`digitShifts[${own}] = smaller + counts${own}.x;`, `smaller += counts${own}.y;`]))}
}

fn findDestination(lane: u32, key: u32) {
  destinations[key] = tile[entries[key] >> SOURCE_BITS] + lane + key * LANES;
  entries[key] &= (1u << SOURCE_BITS) - 1u;
}

// A lane writes the places lane, lane + LANES and so on. This leaves in 'entries' the source of each.
fn findDestinations(lane: u32) {
  ${eachKey((key) => `entries[${key}] = tile[slot(${key}u * LANES + lane)];`)}
  workgroupBarrier();
  ${unroll(digits, (own) => `tile[${digits}u * lane + ${own}u] = digitShifts[${own}];`)}
  workgroupBarrier();
  ${eachKey((key) => `findDestination(lane, ${key}u);`)}
}`;

const RANK = `
// The digits pass through the last quarter of the tile, which the scans leave alone.
const SHARED_DIGITS = TILE - TILE / 4u;
const_assert SCAN_BINS_END <= SHARED_DIGITS;

// Padding takes the last digit, so it stays at the end of the tile. A lane's four digits fill one word.
fn digitByte(start: u32, lane: u32, key: u32) -> u32 {
  let digit = select(DIGITS - 1u, digitOf(start, lane, key), isReal(start + firstPosition(lane), offsetOfKey(key)));
  return digit << (8u * (key % 4u));
}

fn shareDigits(start: u32, lane: u32, key: u32) {
  let low = digitByte(start, lane, key) | digitByte(start, lane, key + 1u);
  let high = digitByte(start, lane, key + 2u) | digitByte(start, lane, key + 3u);
  tile[SHARED_DIGITS + slot(key / 4u * LANES + lane)] = low | high;
}

// A stable split needs each lane to hold a run of 16 positions. Eight lanes loaded those, as two of their keys each.
fn makeEntries(lane: u32, key: u32) {
  let firstLoader = lane % (LANES / 8u) * 8u;
  let loadedAs = lane / (LANES / 8u) * 2u;
  let word = tile[SHARED_DIGITS + (slot(loadedAs / 4u * LANES + firstLoader) ^ key)] >> (8u * (loadedAs % 4u));
  let source = loadedAs * LANES + firstLoader + key;
  entries[key] = ((word & 255u) << SOURCE_BITS) | source;
  entries[key + 8u] = (((word >> 8u) & 255u) << SOURCE_BITS) | (source + LANES);
}

fn rankTile(group: u32, lane: u32) {
  let start = group * TILE;
  loadKeys(start, lane);
  ${unroll(KEYS / 4, (word) => `shareDigits(start, lane, ${4 * word}u);`)}
  // A workgroup too many repeats the last tile's reads, and writes nothing.
  // The barriers of this scan also come between the writes and the reads of the shared digits.
  findDigitShifts(min(group, tileCount() - 1u), lane);
  ${unroll(KEYS / 2, (key) => `makeEntries(lane, ${key}u);`)}
  split(lane, SOURCE_BITS);
  ${eachKey((key) => `entries[${key}] = tile[slot(lane * KEYS) ^ ${key}u];`)}
  workgroupBarrier();
  split(lane, SOURCE_BITS + 4u);
  findDestinations(lane);
}`;

const store = ({ name, element, start }: Column) => `
fn store_${name}(start: u32, lane: u32, key: u32, element: ${element}) {
  if (isReal(start + lane, key * LANES)) {
    ${name}Out[${start} + destinations[key]] = element;
  }
}`;

function moveKeys(keyBytes: number): string {
  const permute = (word: string) => [
    'workgroupBarrier();',
    eachKey((key) => `tile[${key}u * LANES + lane] = heldKeys[${key}]${word};`),
    'workgroupBarrier();',
    eachKey((key) => `heldKeys[${key}]${word} = tile[entries[${key}]];`),
  ];
  return `
fn move_keys(start: u32, lane: u32) {
  ${lines((keyBytes === 4 ? [''] : ['.x', '.y']).flatMap(permute))}
  ${eachKey((key) => `store_keys(start, lane, ${key}u, heldKeys[${key}]);`)}
}`;
}

const moveWords = ({ name, start }: Column) => `
fn move_${name}(start: u32, lane: u32) {
  var words: array<u32, KEYS>;
  if (${name === 'values' ? 'params.makesIndices != 0u' : 'false'}) {
    ${eachKey((key) => `words[${key}] = start + firstPosition(lane) + offsetOfKey(${key}u);`)}
  } else {
    ${eachKey((key) => `words[${key}] = ${name}In[sourceOf(${start}, start, lane, ${key}u)];`)}
  }
  workgroupBarrier();
  ${eachKey((key) => `tile[${key}u * LANES + lane] = words[${key}];`)}
  workgroupBarrier();
  ${eachKey((key) => `store_${name}(start, lane, ${key}u, tile[entries[${key}]]);`)}
}`;

/** A workgroup sorts one tile by its digits in workgroup memory, and writes each digit's run to its place. */
export function scatterKernel(format: ItemFormat, lanes: number): Kernel {
  const columns = columnsOf(format);
  const pass = `
fn run(group: u32, lane: u32) {
  digitPlace = vec2u(params.word, params.shift);
  rankTile(group, lane);
  ${lines(columns.map(({ name }) => `move_${name}(group * TILE, lane);`))}
}`;
  const movers = [...columns.map(store), moveKeys(format.keyBytes), ...columns.slice(1).map(moveWords)];
  const bindings = [...columnsIn(format), ...columnsOut(format), reads('table')];
  const ranking = [scanIn('tile'), scanBinsIn('tile'), SPLIT, places(2 ** DIGIT_BITS / lanes), RANK];
  return kernel('radix scatter', bindings, COMMON, digits(format), ...ranking, ...movers, pass);
}
