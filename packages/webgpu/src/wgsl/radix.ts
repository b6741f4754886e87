// A stable least-significant-digit radix sort, reduce-then-scan: no workgroup ever waits for another.
//
// The table has a row for each tile and a column for each digit, so a workgroup reads and writes whole rows.
import { TUNING } from '../tuning.ts';
import { DIGIT_BITS, HISTOGRAM } from './histogram.ts';
import { columnsIn, type ItemFormat } from './items.ts';
import { type Kernel, kernel, unroll, writes } from './kernel.ts';
import { keyCode } from './keys.ts';
import { SCAN_HALVES } from './scan.ts';

/** The word that a pass takes its digit from: 0 and 1 are those of the key's code, and this one is the segment. */
export const SEGMENT_WORD = 2;

/** A workgroup of the scan takes this many columns of the table: one memory sector of each row. */
export const SCAN_COLUMNS = 8;

/** What the three kernels share. */
export const COMMON: string = `
const DIGITS = ${2 ** DIGIT_BITS}u;
const KEYS = ${TUNING.radixKeys}u;
const TILE = LANES * KEYS;

struct Params {
  word: u32,
  shift: u32,
  // Set where the values are the positions of the keys, and so need not be read.
  makesIndices: u32,
}

fn tileCount() -> u32 {
  return divideUp(uniformJob.count, TILE);
}

// Eight neighbouring lanes read one memory sector, and with their next key the sector after it. So a key's position in
// the tile is the sum of a part for its lane and a part for the key.
fn firstPosition(lane: u32) -> u32 {
  return lane / 8u * 16u + lane % 8u;
}

fn offsetOfKey(key: u32) -> u32 {
  return key / 2u * (2u * LANES) + key % 2u * 8u;
}

// Whether the place 'first + offset' is below the count. With a constant offset, that sum needs no register.
fn isReal(first: u32, offset: u32) -> bool {
  return offset < max(job.count, first) - first;
}

// Where a key lies in a column that starts at 'column'. Past the count, a read repeats the last key.
fn sourceOf(column: u32, start: u32, lane: u32, key: u32) -> u32 {
  return min(column + start + firstPosition(lane) + offsetOfKey(key), column + job.count - 1u);
}`;

/** Declares `heldKeys`, `loadKeys` and `digitOf`. */
export const digits = ({ keyBytes, segmented }: ItemFormat): string => `${keyCode(keyBytes)}

// The word and the shift of the parameters, read once.
var<private> digitPlace: vec2u;

var<private> heldKeys: array<Key, KEYS>;

fn loadKeys(start: u32, lane: u32) {
  ${unroll(TUNING.radixKeys, (key) => `heldKeys[${key}] = keysIn[sourceOf(job.keyStart, start, lane, ${key}u)];`)}
}

fn digitOf(start: u32, lane: u32, key: u32) -> u32 {
  let code = asWords(tied(encode(heldKeys[key])));
  var word = select(code.x, code.y, digitPlace.x == 1u);
  ${segmented ? `if (digitPlace.x == ${SEGMENT_WORD}u) { word = segmentsIn[sourceOf(0u, start, lane, key)]; }` : ''}
  return (word >> digitPlace.y) & (DIGITS - 1u);
}`;

const COUNT = `
fn countKey(start: u32, lane: u32, key: u32) {
  countDigit(key * LANES + lane, digitOf(start, lane, key), isReal(start + firstPosition(lane), offsetOfKey(key)));
}

fn run(group: u32, lane: u32) {
  digitPlace = vec2u(params.word, params.shift);
  if (group >= tileCount()) {
    return;
  }
  loadKeys(group * TILE, lane);
  ${unroll(TUNING.radixKeys, (key) => `countKey(group * TILE, lane, ${key}u);`)}
  workgroupBarrier();
  let four = fourCounts(lane);
  if (lane < DIGITS / 4u) {
    table[group * (DIGITS / 4u) + lane] = four;
  }
}`;

const SCAN_TABLE = `
// Two neighbouring lanes take four columns each, of the same stretch of rows.
fn run(group: u32, lane: u32) {
  if (group >= DIGITS / ${SCAN_COLUMNS}u) {
    return;
  }
  let vector = 2u * group + lane % 2u;
  // With at least two rows in a stretch, a small input such as the self-test's runs these loops as a large one does.
  let stretch = max(2u, divideUp(tileCount(), LANES / 2u));
  let first = lane / 2u * stretch;
  let end = min(first + stretch, tileCount());
  var sum = vec4u();
  for (var row = first; row < end; row++) {
    sum += table[row * (DIGITS / 4u) + vector];
  }
  sum = scanHalves(lane % 2u * (LANES / 2u) + lane / 2u, sum);
  for (var row = first; row < end; row++) {
    sum += table[row * (DIGITS / 4u) + vector];
    table[row * (DIGITS / 4u) + vector] = sum;
  }
}`;

/** A workgroup counts the digits of one tile into a row of the table. */
export function countKernel(format: ItemFormat): Kernel {
  const bindings = [...columnsIn({ ...format, value: 'none' }), writes('table', 'vec4u')];
  return kernel('radix count', bindings, COMMON, digits(format), HISTOGRAM, COUNT);
}

/** Makes each entry of the table the sum of itself and those above it. */
export function scanKernel(): Kernel {
  return kernel('radix scan', [writes('table', 'vec4u')], COMMON, SCAN_HALVES, SCAN_TABLE);
}
