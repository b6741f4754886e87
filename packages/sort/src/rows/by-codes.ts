// Sorts rows by packed codes. Each round packs as many columns as fit, and sorts only the rows that still tie.
import { type KeyArray, keyTypeOf } from '@bitonic/keys';
import { hasNaN, inSlices, type Pause } from '@bitonic/wasm/internal';
import { smallestExact } from '../arrays.ts';
import { type Backend, type Indices, type Steps, wait } from '../backend.ts';
import { type Column, gather, type RowList } from './column.ts';
import { encodeColumn } from './fields.ts';
import { hasNegativeZero } from './number-fields.ts';
import { bitsOf, type Field, type Packed, pack, wordsOf } from './pack.ts';

/**
 * Codes with this many bits more than a row number has leave few ties if they are spread out. Sorting those few by a
 * further column then costs less than encoding it for all rows.
 */
const SPARE_BITS = 10;

/** The rows that tie with a neighbour on every field so far, in their present order. */
interface Ties {
  /** Where each stood among the codes of the last round. */
  readonly sources: Uint32Array;
  /** Where each stands in the whole order. */
  readonly positions: Uint32Array;
  /** Run `i` of equal rows is `offsets[i]` up to `offsets[i + 1]`. */
  readonly offsets: Uint32Array;
}

/** The given rows, or all `length` of them, in stable order. */
export function* sortByCodes(backend: Backend, columns: Column[], length: number, given?: RowList): Steps<Indices> {
  const { pause } = backend;
  const waiting = [...columns];
  let rows = given;
  let fields: Field[] = [];
  let ties: Ties | undefined;
  let order: Indices | undefined;
  for (;;) {
    const floats = fields.length === 0 ? yield* takeFloats(waiting, rows, pause) : undefined;
    const packed = floats ?? (yield* takeAndPack(waiting, fields, rows?.length ?? length, rows, pause));
    const sorted = yield* wait(backend.argsort(packed.codes, packed.descending, ties?.offsets));
    const sortedRows = rows ? ((yield* gather(rows, sorted, pause)) as Indices) : sorted;
    if (order && ties) yield* scatter(sortedRows, ties.positions, order, pause);
    order ??= sortedRows;
    if (waiting.length === 0 && packed.rest.length === 0) return order;

    ties = yield* findTies(packed.codes, sorted, ties, pause);
    if (ties.sources.length === 0) return order;
    rows = rows ? yield* gather(rows, ties.sources, pause) : ties.sources;
    fields = [];
    for (const field of packed.rest) fields.push({ ...field, codes: yield* gather(field.codes, ties.sources, pause) });
  }
}

/** Packs the fields left from the last round, and those of as many waiting columns as are worth it. */
function* takeAndPack(waiting: Column[], left: Field[], count: number, rows: RowList, pause: Pause): Steps<Packed> {
  const fields = [...left];
  while (waiting.length > 0 && bitsOf(...fields) < Math.log2(count) + SPARE_BITS) {
    fields.push(...(yield* encodeColumn(waiting.shift() as Column, rows, pause)));
  }
  return yield* pack(fields, count, pause);
}

/** Takes the next column if it is a typed array of floats. Those fill a code, and the kernels encode them faster. */
function* takeFloats(waiting: Column[], rows: RowList, pause: Pause): Steps<Packed | undefined> {
  const [{ keys, rule }] = waiting;
  if (!keys || !['f32', 'f64'].includes(keyTypeOf(keys))) return undefined;
  const codes = smallestExact(rows ? yield* gather(keys, rows, pause) : keys);
  // NaNs, and the zeros of cells, tie with other bits than their own.
  const isExact = keyTypeOf(codes).startsWith('f') && !hasNaN(codes) && (rule.signedZeros || !hasNegativeZero(codes));
  if (!isExact) return undefined;
  waiting.shift();
  return { codes, descending: rule.descending, rest: [] };
}

function scatter(rows: Uint32Array, positions: Uint32Array, order: Uint32Array, pause: Pause): Steps<void> {
  return inSlices(rows.length, pause, (start, end) => {
    for (let i = start; i < end; i++) order[positions[i]] = rows[i];
  });
}

/**
 * @param sorted The order of the codes.
 * @param earlier The ties that the codes belong to. Without them, the codes are those of all rows.
 */
function* findTies(codes: KeyArray, sorted: Uint32Array, earlier: Ties | undefined, pause: Pause): Steps<Ties> {
  const { length } = sorted;
  const tiesWithLast = new Uint8Array(length + 1);
  yield* inSlices(length, pause, (start, end) => markTies(codes, sorted, tiesWithLast, start, end));
  for (const offset of earlier?.offsets ?? []) tiesWithLast[offset] = 0;

  const sources = new Uint32Array(length);
  const positions = new Uint32Array(length);
  const offsets = new Uint32Array((length >>> 1) + 1);
  let count = 0;
  let runs = 0;
  yield* inSlices(length, pause, (start, end) => {
    for (let i = start; i < end; i++) {
      if ((tiesWithLast[i] | tiesWithLast[i + 1]) === 0) continue;
      sources[count] = sorted[i];
      positions[count++] = earlier ? earlier.positions[i] : i;
      if (tiesWithLast[i + 1] === 0) offsets[++runs] = count;
    }
  });
  return {
    sources: sources.subarray(0, count),
    positions: positions.subarray(0, count),
    offsets: offsets.subarray(0, runs + 1),
  };
}

function markTies(codes: KeyArray, sorted: Uint32Array, tiesWithLast: Uint8Array, start: number, end: number): void {
  const [words, shift] = [wordsOf(codes), codes.BYTES_PER_ELEMENT >> 3];
  // With no branch on the codes, the processor overlaps the cache misses. A 32-bit code is read as both its words.
  for (let i = Math.max(1, start); i < end; i++) {
    const [a, b] = [sorted[i - 1] << shift, sorted[i] << shift];
    tiesWithLast[i] = Math.clz32((words[a] ^ words[b]) | (words[a + shift] ^ words[b + shift])) >> 5;
  }
}
