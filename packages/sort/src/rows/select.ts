// Narrows a table down to the rows that may be among the first few, one column at a time.
import type { KeyArray } from '@bitonic/keys';
import { inSlices } from '@bitonic/wasm/internal';
import { type Backend, type Steps, wait } from '../backend.ts';
import type { Column, RowList } from './column.ts';
import { encodeColumn } from './fields.ts';
import { pack, wordsOf } from './pack.ts';

/** Once no more than this many rows tie for the last places, sorting them costs less than another selection. */
const FEW_TIED_ROWS = 256;

/** Rows that include the first `limit` of the order, for a `limit` from 1 to `length`. Equal rows keep their order. */
export function* selectCandidates(backend: Backend, columns: Column[], length: number, limit: number): Steps<RowList> {
  const { pause } = backend;
  const candidates = new Uint32Array(length);
  /** The candidates start with this many that are certain. The rows after them tie for the remaining places. */
  let certain = 0;
  let tied: RowList;
  for (const column of columns) {
    const [rows, wanted] = [tied, limit - certain];
    const count = rows?.length ?? length;
    const packed = yield* pack(yield* encodeColumn(column, rows, pause, wanted), count, pause);
    const last = (yield* wait(backend.select(packed.codes, wanted, false)))[wanted - 1];
    const split = { certain, tied: 0 };
    const stillTied = new Uint32Array(count);
    yield* inSlices(count, pause, (start, end) =>
      splitAt(packed.codes, last, rows, candidates, stillTied, split, start, end),
    );
    certain = split.certain;
    tied = stillTied.subarray(0, split.tied);
    if (packed.rest.length > 0 || tied.length <= FEW_TIED_ROWS) break;
    // Of rows that tie on every column, the earliest win.
    if (column === columns.at(-1)) tied = tied.subarray(0, limit - certain);
  }
  if (!tied) return undefined;
  candidates.set(tied, certain);
  return candidates.subarray(0, certain + tied.length);
}

/** Appends the rows whose codes are below that at `last` to `before`, and those whose codes equal it to `equal`. */
function splitAt(
  codes: KeyArray,
  last: number,
  rows: RowList,
  before: Uint32Array,
  equal: Uint32Array,
  counts: { certain: number; tied: number },
  start: number,
  end: number,
): void {
  const [words, isWide] = [wordsOf(codes), codes.BYTES_PER_ELEMENT === 8];
  for (let i = start; i < end; i++) {
    const sign = isWide
      ? words[2 * i + 1] - words[2 * last + 1] || words[2 * i] - words[2 * last]
      : words[i] - words[last];
    if (sign < 0) before[counts.certain++] = rows ? rows[i] : i;
    else if (sign === 0) equal[counts.tied++] = rows ? rows[i] : i;
  }
}
