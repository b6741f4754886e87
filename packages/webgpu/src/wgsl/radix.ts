// A stable least-significant-digit radix sort, reduce-then-scan: no workgroup ever waits for another.
import { TUNING } from '../tuning.ts';
import { columnsIn, type ItemFormat } from './items.ts';
import { type Kernel, kernel, unroll, unrollReads, writes } from './kernel.ts';
import { keyCode } from './keys.ts';
import { SCAN, SUM_VECTOR } from './scan.ts';

export const DIGIT_BITS = 8;

/** The word that a pass takes its digit from: 0 and 1 are those of the key's code, and this one is the segment. */
export const SEGMENT_WORD = 2;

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
  return (uniformJob.count + TILE - 1u) / TILE;
}

// A lane reads keys four at a time, next to its neighbour's four. Eight lanes so read a line of 128 bytes, and go on to
// the next line.
const STRIP = 8u * KEYS;

fn positionOf(lane: u32, key: u32) -> u32 {
  return (lane / 8u) * STRIP + (key / 4u) * 32u + (lane % 8u) * 4u + key % 4u;
}

// Past the count, a read repeats the last key.
fn sourceOf(start: u32, lane: u32, key: u32) -> u32 {
  return min(start + positionOf(lane, key), job.count - 1u);
}

// The table has a row for each digit and a column for each tile. Rows are whole vectors.
fn rowStart(digit: u32) -> u32 {
  return digit * ((tileCount() + 3u) & ~3u);
}`;

/** Declares `heldKeys`, `loadKeys` and `digitOf`. */
export const digits = ({ keyBytes, segmented }: ItemFormat): string => `${keyCode(keyBytes)}

// The word and the shift of the parameters, read once.
var<private> digitPlace: vec2u;

var<private> heldKeys: array<Key, KEYS>;

fn loadKeys(start: u32, lane: u32) {
  ${unrollReads(TUNING.radixKeys, (key) => `heldKeys[${key}] = keysIn[job.keyStart + sourceOf(start, lane, ${key}u)];`)}
}

fn digitOf(start: u32, lane: u32, key: u32) -> u32 {
  let code = widen(tied(encode(heldKeys[key])));
  var word = select(code.x, code.y, digitPlace.x == 1u);
  ${segmented ? `if (digitPlace.x == ${SEGMENT_WORD}u) { word = segmentsIn[sourceOf(start, lane, key)]; }` : ''}
  return (word >> digitPlace.y) & (DIGITS - 1u);
}`;

const COUNT = `
var<workgroup> counts: array<atomic<u32>, DIGITS>;

fn countKey(start: u32, lane: u32, key: u32) {
  atomicAdd(&counts[digitOf(start, lane, key)], u32(start + positionOf(lane, key) < job.count));
}

fn run(group: u32, lane: u32) {
  digitPlace = vec2u(params.word, params.shift);
  if (group >= tileCount()) {
    return;
  }
  loadKeys(group * TILE, lane);
  ${unroll(TUNING.radixKeys, (key) => `countKey(group * TILE, lane, ${key}u);`)}
  workgroupBarrier();
  for (var digit = lane; digit < DIGITS; digit += LANES) {
    table[rowStart(digit) + group] = atomicLoad(&counts[digit]);
  }
}`;

const SCAN_SHORT_ROWS = `
fn run(group: u32, lane: u32) {
  let digit = min(group * LANES + lane, DIGITS);
  var carry = 0u;
  for (var at = rowStart(digit) / 4u; at < rowStart(min(digit + 1u, DIGITS)) / 4u; at++) {
    let own = sumVector(table[at]) + carry;
    table[at] = own;
    carry = own.w;
  }
}`;

const SCAN_LONG_ROWS = `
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
      own = sumVector(table[at]);
    }
    let scanned = scanLanes(lane, own.w);
    if (start + lane < vectors) {
      table[at] = own + carry + scanned.x;
    }
    carry += scanned.y;
    workgroupBarrier();
  }
}`;

/** A workgroup counts the digits of one tile into a column of the table. */
export function countKernel(format: ItemFormat): Kernel {
  const keysOnly: ItemFormat = { ...format, value: 'none' };
  return kernel('radix count', [...columnsIn(keysOnly), writes('table')], COMMON, digits(format), COUNT);
}

/** Makes each entry of a row the sum of itself and those before it. A row takes one invocation or one workgroup. */
export function scanKernel(rows: 'short' | 'long'): Kernel {
  const parts = rows === 'short' ? [SCAN_SHORT_ROWS] : [SCAN, SCAN_LONG_ROWS];
  return kernel(`radix scan of ${rows} rows`, [writes('table', 'vec4u')], COMMON, SUM_VECTOR, ...parts);
}
