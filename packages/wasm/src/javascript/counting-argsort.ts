// The stable order of 8-bit and 16-bit keys by counting. Both kinds of kernels use it: the scatter waits on memory, so
// WebAssembly gains little, and JavaScript reads the caller's keys and writes the caller's indices with no copy.
import { type HalfType, type KeyArray, type KeyType, keyBits, keyEncoding } from '@bitonic/keys';

type NarrowBits = Uint8Array | Uint16Array;

/** For each bit pattern: first its count, and then the position of its next index. Made on first use, and kept. */
let table: Int32Array | undefined;

// The two loops over the keys read four before they write, so that the cache misses of those four overlap.

function countKeys(bits: NarrowBits, counts: Int32Array): void {
  let i = 0;
  for (; i + 4 <= bits.length; i += 4) {
    const a = bits[i];
    const b = bits[i + 1];
    const c = bits[i + 2];
    const d = bits[i + 3];
    counts[a]++;
    counts[b]++;
    counts[c]++;
    counts[d]++;
  }
  for (; i < bits.length; i++) counts[bits[i]]++;
}

function scatterIndices(bits: NarrowBits, positions: Int32Array, out: Uint32Array): void {
  let i = 0;
  for (; i + 4 <= bits.length; i += 4) {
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
  for (; i < bits.length; i++) out[positions[bits[i]]++] = i;
}

/** Turns counts into first positions, in the order of the keys' codes. Returns the position of the first NaN. */
function sumCounts(counts: Int32Array, keyType: KeyType | HalfType, descending: boolean): number {
  const encoding = keyEncoding(keyType, descending);
  const last = 2 ** encoding.bits - 1;
  const [negativeMask, flipMask, offset] = [encoding.negativeMask, encoding.flipMask, encoding.offset].map(Number);
  const lastNumber = last - 2 * offset;
  let firstNaN = 0;
  for (let code = 0, position = 0; code <= last; code++) {
    const folded = ((code + offset) ^ flipMask) & last;
    const key = folded > last >> 1 ? folded ^ negativeMask : folded;
    const count = counts[key];
    counts[key] = position;
    position += count;
    if (code === lastNumber) firstNaN = position;
  }
  return firstNaN;
}

/** Writes the stable order of `keys`, whose bits are those of `keyType`, to `out`. */
export function countingArgsort(
  keys: KeyArray,
  keyType: KeyType | HalfType,
  descending: boolean,
  out: Uint32Array,
): void {
  const bits = keyBits(keys) as NarrowBits;
  table ??= new Int32Array(2 ** 16);
  table.fill(0, 0, 2 ** (8 * bits.BYTES_PER_ELEMENT));
  countKeys(bits, table);
  const firstNaN = sumCounts(table, keyType, descending);
  scatterIndices(bits, table, out);
  if (firstNaN === bits.length) return;

  // NaNs came out by payload, but they all tie. Only their positions in the table lie past the first NaN's.
  for (let i = 0, to = firstNaN; i < bits.length; i++) if (table[bits[i]] > firstNaN) out[to++] = i;
}
