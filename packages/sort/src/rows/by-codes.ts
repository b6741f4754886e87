// Sorts rows by packed codes. Each round packs as many columns as fit, and sorts only the rows that still tie.
import { inSlices, type Pause } from '@bitonic/wasm/internal';
import { type Backend, type Indices, type Steps, wait } from '../backend.ts';
import { type Column, gather, type RowList } from './column.ts';
import { encodeColumn } from './fields.ts';
import { bitsOf, compareCodes, type Field, type Packed, pack } from './pack.ts';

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
    const count = rows?.length ?? length;
    while (waiting.length > 0 && bitsOf(...fields) < Math.log2(count) + SPARE_BITS) {
      fields.push(...(yield* encodeColumn(waiting.shift() as Column, rows, pause)));
    }
    const packed = yield* pack(fields, count, pause);
    const sorted = yield* wait(backend.argsort(packed.codes, false, ties?.offsets));
    const sortedRows = rows ? ((yield* gather(rows, sorted, pause)) as Indices) : sorted;
    if (order && ties) yield* scatter(sortedRows, ties.positions, order, pause);
    order ??= sortedRows;
    if (waiting.length === 0 && packed.rest.length === 0) return order;

    ties = yield* findTies(packed, sorted, ties, pause);
    if (ties.sources.length === 0) return order;
    rows = rows ? yield* gather(rows, ties.sources, pause) : ties.sources;
    fields = [];
    for (const field of packed.rest) fields.push({ ...field, codes: yield* gather(field.codes, ties.sources, pause) });
  }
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
function* findTies(packed: Packed, sorted: Uint32Array, earlier: Ties | undefined, pause: Pause): Steps<Ties> {
  const { length } = sorted;
  const tiesWithLast = new Uint8Array(length + 1);
  yield* inSlices(length, pause, (start, end) => markTies(packed, sorted, tiesWithLast, start, end));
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

function markTies(packed: Packed, sorted: Uint32Array, tiesWithLast: Uint8Array, start: number, end: number): void {
  for (let i = Math.max(1, start); i < end; i++) {
    tiesWithLast[i] = Number(compareCodes(packed, sorted[i - 1], sorted[i]) === 0);
  }
}
