// A stable split of keys into buckets by key range. The codes between two sampled extremes are cut into equal cells,
// and a table gives each cell's bucket:
//
//   cell     0     | 1 | 2 | 3 | … | CELLS |  CELLS + 1
//   codes  below   base, 2^shift codes each     above
import { type CodeArray, type KeyArray, keyBits, keyEncoding, keyTypeOf } from '@bitonic/keys';
import { bytesOf, keysOf } from '../bytes.ts';

/** Enough that a cell of ordinary floats holds well under a bucket's worth; few enough to stay in the first cache. */
export const CELLS: number = 2 ** 14;

export interface Splitter {
  /** The first code of cell 1. */
  readonly base: bigint;
  readonly shift: number;
  /** The bucket of each cell. It never falls. */
  readonly table: Uint8Array;
}

type Narrow = Exclude<CodeArray, BigUint64Array>;
type Constants = readonly [negativeMask: bigint, flipMask: bigint, offset: bigint, ceiling: bigint, base: bigint];

const WORD = 2 ** 32;
const low = (value: bigint) => Number(BigInt.asUintN(32, value));
const high = (value: bigint) => Number(value >> 32n);

function classifyNarrow(bits: Narrow, constants: Constants, { shift, table }: Splitter, buckets: Uint8Array): void {
  const unused = 32 - 8 * bits.BYTES_PER_ELEMENT;
  // Codes are moved to the top of a word and have their sign bit flipped, so that they compare as small integers.
  const [negativeMask, flipMask, offset, ceiling, base] = constants.map((value) => low(value) << unused);
  const [flip, top, bottom, cellShift] = [flipMask ^ (1 << 31), ceiling ^ (1 << 31), base ^ (1 << 31), shift + unused];
  classifyWords(bits, unused, negativeMask, flip, offset, top, bottom, cellShift, table, buckets);
}

// Positional integers, which engines keep in registers.
function classifyWords(
  bits: Narrow,
  unused: number,
  negativeMask: number,
  flip: number,
  offset: number,
  top: number,
  bottom: number,
  shift: number,
  table: Uint8Array,
  buckets: Uint8Array,
): void {
  for (let i = 0; i < bits.length; i++) {
    const word = bits[i] << unused;
    const code = Math.min(((word ^ ((word >> 31) & negativeMask) ^ flip) - offset) | 0, top | 0);
    buckets[i] = table[code < (bottom | 0) ? 0 : Math.min(((code - bottom) >>> shift) + 1, CELLS + 1)];
  }
}

function classifyWide(words: Uint32Array, constants: Constants, { shift, table }: Splitter, buckets: Uint8Array): void {
  const [negativeLow, flipLow, offsetLow, ceilingLow, baseLow] = constants.map(low);
  const [negativeHigh, flipHigh, offsetHigh, ceilingHigh, baseHigh] = constants.map(high);
  const scale = 2 ** -shift;
  for (let i = 0; i < buckets.length; i++) {
    const negative = words[2 * i + 1] >> 31;
    const borrowed = ((words[2 * i] ^ (negative & negativeLow) ^ flipLow) >>> 0) - offsetLow;
    let codeLow = borrowed >>> 0;
    let codeHigh = ((words[2 * i + 1] ^ (negative & negativeHigh) ^ flipHigh) - offsetHigh - +(borrowed < 0)) >>> 0;
    if (codeHigh > ceilingHigh || (codeHigh === ceilingHigh && codeLow > ceilingLow)) {
      codeHigh = ceilingHigh;
      codeLow = ceilingLow;
    }
    // Rounding can move a key to the next cell, but never out of order, and is exact near the base.
    const distance = (codeHigh - baseHigh) * WORD + (codeLow - baseLow);
    buckets[i] = table[distance < 0 ? 0 : Math.min(distance * scale + 1, CELLS + 1) | 0];
  }
}

// One loop twice, so that engines compile the BigInt one without boxing.
function scatterNarrow(from: CodeArray, buckets: Uint8Array, next: Uint32Array, to: CodeArray): void {
  for (let i = 0; i < buckets.length; i++) to[next[buckets[i]]++] = from[i];
}

function scatterWide(from: CodeArray, buckets: Uint8Array, next: Uint32Array, to: CodeArray): void {
  for (let i = 0; i < buckets.length; i++) to[next[buckets[i]]++] = from[i];
}

function bucketBounds(buckets: Uint8Array, count: number): Uint32Array {
  const bounds = new Uint32Array(count + 1);
  for (let i = 0; i < buckets.length; i++) bounds[buckets[i] + 1]++;
  for (let bucket = 0; bucket < count; bucket++) bounds[bucket + 1] += bounds[bucket];
  return bounds;
}

/** Kept between tasks, because fresh memory costs more than the partition. */
let scratch = new Uint8Array(0);

/** Groups the rows of the columns by the bucket of their key, in place. Returns the bounds of the buckets. */
export function partition(columns: readonly KeyArray[], splitter: Splitter, descending: boolean): Uint32Array {
  const [keys] = columns;
  const { length } = keys;
  if (scratch.length < 9 * length) scratch = new Uint8Array(9 * length);
  const buckets = scratch.subarray(8 * length, 9 * length);

  const { bits, negativeMask, flipMask, offset, tieCode } = keyEncoding(keyTypeOf(keys), descending);
  const ceiling = columns.length > 1 ? tieCode : (1n << BigInt(bits)) - 1n;
  const constants = [negativeMask, flipMask, offset, ceiling, splitter.base] as const;
  if (bits === 64) classifyWide(keysOf('u32', bytesOf(keys)) as Uint32Array, constants, splitter, buckets);
  else classifyNarrow(keyBits(keys) as Narrow, constants, splitter, buckets);

  const bounds = bucketBounds(buckets, splitter.table[CELLS + 1] + 1);
  for (const column of columns) {
    const moved = scratch.subarray(0, column.byteLength);
    const scatter = column.BYTES_PER_ELEMENT === 8 ? scatterWide : scatterNarrow;
    scatter(keyBits(column), buckets, bounds.slice(), keyBits(keysOf(keyTypeOf(column), moved)));
    bytesOf(column).set(moved);
  }
  return bounds;
}
