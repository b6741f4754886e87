// A stable least-significant-digit radix sort, reduce-then-scan: no workgroup ever waits for another.
import { TUNING } from '../tuning.ts';
import { type Column, columnsIn, columnsOf, columnsOut, type ItemFormat } from './items.ts';
import { type Kernel, kernel, lines, reads, SCAN, unroll, writes } from './kernel.ts';
import { keyCode } from './keys.ts';

export const DIGIT_BITS = 8;

/** The word that a pass takes its digit from: 0 and 1 are those of the key's code, and this one is the segment. */
export const SEGMENT_WORD = 2;

const KEYS = TUNING.radixKeys;

const COMMON = `
const DIGITS = ${2 ** DIGIT_BITS}u;
const KEYS = ${KEYS}u;
const TILE = LANES * KEYS;

struct Params {
  word: u32,
  shift: u32,
  // Set where the values are the positions of the keys, and so need not be read.
  makesIndices: u32,
}

fn tileCount() -> u32 {
  return (job.count + TILE - 1u) / TILE;
}

// The table has a row for each digit and a column for each tile. Rows are whole vectors.
fn rowStart(digit: u32) -> u32 {
  return digit * ((tileCount() + 3u) & ~3u);
}`;

const digits = ({ keyBytes, segmented }: ItemFormat) => `${keyCode(keyBytes)}

fn digitOf(key: Key, index: u32) -> u32 {
  let code = widen(tied(encode(key)));
  var word = select(code.x, code.y, params.word == 1u);
  ${segmented ? `if (params.word == ${SEGMENT_WORD}u) { word = segmentsIn[index]; }` : ''}
  return (word >> params.shift) & (DIGITS - 1u);
}`;

const COUNT = `
var<workgroup> counts: array<atomic<u32>, DIGITS>;

fn run(group: u32, lane: u32) {
  if (group >= tileCount()) {
    return;
  }
  let end = min(job.count, (group + 1u) * TILE);
  for (var index = group * TILE + lane; index < end; index += LANES) {
    atomicAdd(&counts[digitOf(keysIn[job.keyStart + index], index)], 1u);
  }
  workgroupBarrier();
  for (var digit = lane; digit < DIGITS; digit += LANES) {
    table[rowStart(digit) + group] = atomicLoad(&counts[digit]);
  }
}`;

const SCAN_ROWS = `
// Makes each entry of a row the sum of itself and those before it.
fn run(digit: u32, lane: u32) {
  if (digit >= DIGITS) {
    return;
  }
  let vectors = rowStart(1u) / 4u;
  var carry = 0u;
  for (var start = 0u; start < vectors; start += LANES) {
    let at = digit * vectors + start + lane;
    var own = vec4u();
    if (start + lane < vectors) {
      own = table[at];
    }
    own += vec4u(0u, own.xyz);
    own += vec4u(0u, 0u, own.xy);
    let scanned = scanLanes(lane, own.w);
    if (start + lane < vectors) {
      table[at] = own + carry + scanned.x;
    }
    carry += scanned.y;
    workgroupBarrier();
  }
}`;

// A tile is ranked by sorting one word a key, an entry: its digit over its position in the tile. Two stable splits,
// of four bits each, do that. Every lane counts in registers of its own, so no rank depends on the order of atomics.
const RANK = `
const POSITION_BITS = 16u;
const BINS = 16u;
// Bins b and b + 8 share a word, in its low and high half.
const COUNTER_WORDS = BINS / 2u;

var<workgroup> tile: array<u32, TILE + TILE / 32u>;
var<workgroup> counters: array<u32, COUNTER_WORDS * (LANES + LANES / 32u)>;
var<private> entries: array<u32, KEYS>;
var<private> ranks: array<u32, KEYS>;
// A byte for each bin: bin b is byte b / 4 of component b % 4.
var<private> tally: vec4u;

// Skips a word after every 32, so that lanes that each walk a run of their own use different banks.
fn slot(index: u32) -> u32 {
  return index + index / 32u;
}

fn binOf(entry: u32, shift: u32) -> u32 {
  return (entry >> shift) & (BINS - 1u);
}

fn takeEntry(lane: u32, key: u32, shift: u32) {
  entries[key] = tile[slot(lane * KEYS + key)];
  let bin = binOf(entries[key], shift);
  let byte = 8u * (bin / 4u);
  let own = vec4u(bin % 4u) == vec4u(0u, 1u, 2u, 3u);
  let held = select(vec4u(), tally, own);
  ranks[key] = ((held.x | held.y | held.z | held.w) >> byte) & 255u;
  tally += select(vec4u(), vec4u(1u << byte), own);
}

// Turns every lane's tally into the place of its first entry in each bin.
fn scanTallies(lane: u32) {
  ${unroll(8, (word) => `counters[slot(${word}u * LANES + lane)] = (tally[${word % 4}] >> ${8 * (word >> 2)}u) & 0xff00ffu;`)}
  workgroupBarrier();
  let start = slot(lane * COUNTER_WORDS);
  let sum0 = 0u;
  ${unroll(8, (word) => `let sum${word + 1} = sum${word} + counters[start + ${word}u];`)}
  let scanned = scanLanes(lane, sum8);
  // All that is in the low bins comes before the high bins.
  let before = scanned.x + (scanned.y << 16u);
  ${unroll(8, (word) => `counters[start + ${word}u] = before + sum${word};`)}
  workgroupBarrier();
}

fn placeEntry(lane: u32, key: u32, shift: u32) {
  let bin = binOf(entries[key], shift);
  let places = counters[slot((bin % COUNTER_WORDS) * LANES + lane)];
  tile[slot(((places >> (16u * (bin / COUNTER_WORDS))) & 0xffffu) + ranks[key])] = entries[key];
}

fn sortEntries(lane: u32) {
  for (var shift = POSITION_BITS; shift < POSITION_BITS + ${DIGIT_BITS}u; shift += 4u) {
    workgroupBarrier();
    tally = vec4u();
    ${unroll(KEYS, (key) => `takeEntry(lane, ${key}u, shift);`).replaceAll('\n', '\n  ')}
    scanTallies(lane);
    ${unroll(KEYS, (key) => `placeEntry(lane, ${key}u, shift);`).replaceAll('\n', '\n  ')}
  }
  workgroupBarrier();
}`;

const PLACES = `
// Added to a key's place in the sorted tile, this gives its place in the output.
var<workgroup> digitShifts: array<u32, DIGITS>;

// The keys with a digit in earlier tiles, and those in all tiles but this one.
fn digitCounts(digit: u32, group: u32) -> vec2u {
  let row = rowStart(digit);
  var earlier = 0u;
  if (group > 0u) {
    earlier = table[row + group - 1u];
  }
  return vec2u(earlier, table[row + tileCount() - 1u] - table[row + group] + earlier);
}

fn findDigitShifts(group: u32, lane: u32) {
  const_assert DIGITS == 2u * LANES;
  let even = digitCounts(2u * lane, group);
  let odd = digitCounts(2u * lane + 1u, group);
  let smaller = scanLanes(lane, even.y + odd.y).x;
  digitShifts[2u * lane] = smaller + even.x;
  digitShifts[2u * lane + 1u] = smaller + even.y + odd.x;
}`;

// A lane reads and writes the places lane, lane + LANES and so on of a tile, so neighbours touch neighbouring words.
const SCATTER = `
var<private> heldKeys: array<Key, KEYS>;
var<private> words: array<u32, KEYS>;
var<private> destinations: array<u32, KEYS>;

// Padding takes the last digit, so it stays at the end of the tile.
fn loadKey(start: u32, lane: u32, key: u32) {
  let position = key * LANES + lane;
  let index = min(start + position, job.count - 1u);
  heldKeys[key] = keysIn[job.keyStart + index];
  let digit = select(DIGITS - 1u, digitOf(heldKeys[key], index), start + position < job.count);
  tile[slot(position)] = (digit << POSITION_BITS) | position;
}

fn readEntry(lane: u32, key: u32) {
  let place = key * LANES + lane;
  let entry = tile[slot(place)];
  entries[key] = entry & ((1u << POSITION_BITS) - 1u);
  destinations[key] = digitShifts[entry >> POSITION_BITS] + place;
}

// Puts the tile's words in sorted order.
fn permuteWords(lane: u32) {
  workgroupBarrier();
  ${unroll(KEYS, (key) => `tile[${key}u * LANES + lane] = words[${key}];`)}
  workgroupBarrier();
  ${unroll(KEYS, (key) => `words[${key}] = tile[entries[${key}]];`)}
}`;

function moveKeys(keyBytes: number): string {
  const permute = (component: string) =>
    lines([
      unroll(KEYS, (key) => `words[${key}] = heldKeys[${key}]${component};`),
      'permuteWords(lane);',
      unroll(KEYS, (key) => `heldKeys[${key}]${component} = words[${key}];`),
    ]);
  return `
fn move_keys(start: u32, lane: u32) {
  ${lines((keyBytes === 4 ? [''] : ['.x', '.y']).map(permute))}
  ${unroll(KEYS, (key) => `store_keys(start + ${key}u * LANES + lane, destinations[${key}], heldKeys[${key}]);`)}
}`;
}

function moveWords({ name, at }: Column): string {
  return `
fn load_${name}(source: u32) -> u32 {
  let index = min(source, job.count - 1u);
  ${name === 'values' ? 'if (params.makesIndices != 0u) { return index; }' : ''}
  return ${name}In[${at}];
}

fn move_${name}(start: u32, lane: u32) {
  ${unroll(KEYS, (key) => `words[${key}] = load_${name}(start + ${key}u * LANES + lane);`)}
  permuteWords(lane);
  ${unroll(KEYS, (key) => `store_${name}(start + ${key}u * LANES + lane, destinations[${key}], words[${key}]);`)}
}`;
}

const store = ({ name, element, at }: Column) => `
fn store_${name}(place: u32, index: u32, element: ${element}) {
  if (place < job.count) {
    ${name}Out[${at}] = element;
  }
}`;

/** A workgroup counts the digits of one tile into a column of the table. */
export function countKernel(format: ItemFormat): Kernel {
  const keysOnly: ItemFormat = { ...format, value: 'none' };
  return kernel('radix count', [...columnsIn(keysOnly), writes('table')], COMMON, digits(format), COUNT);
}

/** A workgroup sums one digit's row of the table. */
export function scanKernel(): Kernel {
  return kernel('radix scan', [writes('table', 'vec4u')], COMMON, SCAN, SCAN_ROWS);
}

/** A workgroup sorts one tile by its digits in workgroup memory, and writes each digit's run to its place. */
export function scatterKernel(format: ItemFormat): Kernel {
  const columns = columnsOf(format);
  const pass = `
fn run(group: u32, lane: u32) {
  if (group >= tileCount()) {
    return;
  }
  let start = group * TILE;
  findDigitShifts(group, lane);
  ${unroll(KEYS, (key) => `loadKey(start, lane, ${key}u);`)}
  sortEntries(lane);
  ${unroll(KEYS, (key) => `readEntry(lane, ${key}u);`)}
  ${lines(columns.map(({ name }) => `move_${name}(start, lane);`))}
}`;
  const movers = [...columns.map(store), moveKeys(format.keyBytes), ...columns.slice(1).map(moveWords)];
  const bindings = [...columnsIn(format), ...columnsOut(format), reads('table')];
  return kernel('radix scatter', bindings, COMMON, digits(format), SCAN, RANK, PLACES, SCATTER, ...movers, pass);
}
