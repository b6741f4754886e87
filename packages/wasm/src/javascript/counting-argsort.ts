// The stable order of 16-bit keys by counting. The SIMD kernels use it too: the scatter waits on memory, so WebAssembly
// gains little, and JavaScript reads the caller's keys and writes the caller's indices with no copy.
import { type HalfType, type KeyArray, type KeyType, keyBits, keyEncoding } from '@bitonic/keys';

const PATTERNS = 0x10000;

/** For each bit pattern: first its count, and then the position of its next index. Made on first use, and kept. */
let table: Int32Array | undefined;

// The two loops over the keys read four before they write, so that the cache misses of those four overlap. Each stands
// alone in its function: with a second loop for the last few keys, V8 makes it two fifths slower.

function countKeys(bits: Uint16Array, end: number, counts: Int32Array): void {
  for (let i = 0; i < end; i += 4) {
    const a = bits[i];
    const b = bits[i + 1];
    const c = bits[i + 2];
    const d = bits[i + 3];
    counts[a]++;
    counts[b]++;
    counts[c]++;
    counts[d]++;
  }
}

function scatterIndices(bits: Uint16Array, end: number, positions: Int32Array, out: Uint32Array): void {
  for (let i = 0; i < end; i += 4) {
    const a = bits[i];
    const b = bits[i + 1];
    const c = bits[i + 2];
    const d = bits[i + 3];
    const toA = positions[a]++;
    const toB = positions[b]++;
    const toC = positions[c]++;
    const toD = positions[d]++;
    out[toA] = i;
    out[toB] = i + 1;
    out[toC] = i + 2;
    out[toD] = i + 3;
  }
}

/** Turns counts into first positions, in the order of the keys' codes. Returns the position of the first NaN. */
function sumCounts(counts: Int32Array, negativeMask: number, flipMask: number, offset: number): number {
  const lastNumber = PATTERNS - 1 - 2 * offset;
  let firstNaN = 0;
  for (let code = 0, position = 0; code < PATTERNS; code++) {
    const folded = ((code + offset) ^ flipMask) & (PATTERNS - 1);
    const key = folded >> 15 ? folded ^ negativeMask : folded;
    const count = counts[key];
    counts[key] = position;
    position += count;
    if (code === lastNumber) firstNaN = position;
  }
  return firstNaN;
}

/** Writes the stable order of 16-bit `keys`, whose bits are those of `keyType`, to `out`. */
export function countingArgsort(
  keys: KeyArray,
  keyType: KeyType | HalfType,
  descending: boolean,
  out: Uint32Array,
): void {
  const bits = keyBits(keys) as Uint16Array;
  const { negativeMask, flipMask, offset } = keyEncoding(keyType, descending);
  const { length } = bits;
  const fours = length & ~3;
  table ??= new Int32Array(PATTERNS);
  countKeys(bits, fours, table.fill(0));
  for (let i = fours; i < length; i++) table[bits[i]]++;
  const firstNaN = sumCounts(table, Number(negativeMask), Number(flipMask), Number(offset));
  scatterIndices(bits, fours, table, out);
  for (let i = fours; i < length; i++) out[table[bits[i]]++] = i;

  // NaNs came out by payload, but they all tie. Only their positions in the table lie past the first NaN's.
  for (let i = 0, to = firstNaN; to < length && i < length; i++) if (table[bits[i]] > firstNaN) out[to++] = i;
}
