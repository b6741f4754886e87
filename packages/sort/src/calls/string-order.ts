// Strings as a table whose columns are slices of a few code units, packed into integers.
import type { Backend, Steps } from '../backend.ts';
import { RowOrder } from './row-order.ts';

/** Three digits of base 65,537 fit a double exactly: a code unit plus one, or 0 past the end. */
const UNITS_PER_COLUMN = 3;
const BASE = 2 ** 16 + 1;

/** Rows that still tie after this many columns are mostly equal, and a comparison finds that out sooner. */
const MAX_COLUMNS = 4;
/** So it does when few rows are left. */
const MIN_TIED_ROWS = 64;

/** The stable order of strings by UTF-16 code unit, as `<` compares them. */
export function* orderStrings(backend: Backend, strings: string[], descending: boolean): Steps<Uint32Array> {
  const table = new RowOrder(backend);
  const start = sharedPrefixLength(strings);
  yield* table.start(packColumn(strings, start), descending);
  for (let column = 1; column < MAX_COLUMNS && table.ties().rows.length >= MIN_TIED_ROWS; column++) {
    yield* table.breakTies(packColumn(strings, start + column * UNITS_PER_COLUMN, table.ties().rows), descending);
  }
  const before = descending ? 1 : -1;
  table.finish((a, b) => (strings[a] === strings[b] ? 0 : strings[a] < strings[b] ? before : -before));
  return table.order;
}

function sharedPrefixLength(strings: string[]): number {
  let prefix = strings[0];
  for (let i = 1; i < strings.length && prefix !== ''; i++) {
    if (strings[i].startsWith(prefix)) continue;
    let shared = 0;
    while (strings[i].charCodeAt(shared) === prefix.charCodeAt(shared)) shared++;
    prefix = prefix.slice(0, shared);
  }
  return prefix.length;
}

/** The code units from `start` on, of the given rows or of all. */
function packColumn(strings: string[], start: number, rows?: Uint32Array): Float64Array {
  const column = new Float64Array((rows ?? strings).length);
  for (let i = 0; i < column.length; i++) {
    const string = strings[rows ? rows[i] : i];
    let packed = 0;
    for (let at = start; at < start + UNITS_PER_COLUMN; at++) {
      packed = packed * BASE + (at < string.length ? string.charCodeAt(at) + 1 : 0);
    }
    column[i] = packed;
  }
  return column;
}
