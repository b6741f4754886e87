import type { KeyArray } from '@bitonic/keys';
import { type Backend, type Indices, type Steps, wait } from '../backend.ts';

/** The rows that tie with a neighbour on every column so far. */
export interface Ties {
  /** Those rows, in their present order. */
  readonly rows: Uint32Array;
  /** Where each stands in the whole order. */
  readonly positions: Uint32Array;
  /** Run `i` of equal rows is `offsets[i]` up to `offsets[i + 1]` of `rows`. */
  readonly offsets: Uint32Array;
}

/** The rows that the last column sorted. Without `positions` and `offsets` they are all the rows, as one run. */
interface Sorted extends Partial<Ties> {
  readonly rows: Uint32Array;
  readonly keys: KeyArray;
  /** The order of `keys`. */
  readonly within: Uint32Array;
}

/** A stable order of rows, settled one column at a time. Each column sorts only the rows that still tie. */
export class RowOrder {
  order: Indices = new Uint32Array(0);
  readonly #backend: Backend;
  #latest: Sorted | Ties | undefined;

  constructor(backend: Backend) {
    this.#backend = backend;
  }

  /** Sorts all rows by the first column. */
  *start(keys: KeyArray, descending: boolean): Steps<void> {
    this.order = yield* wait(this.#backend.argsort(keys, descending));
    this.#latest = { keys, within: this.order, rows: this.order };
  }

  /** The rows that a further column could still reorder. */
  ties(): Ties {
    const latest = this.#latest as Sorted | Ties;
    const ties = 'keys' in latest ? findTies(latest) : latest;
    this.#latest = ties;
    return ties;
  }

  /** Sorts each run of ties by `keys`, which has a key for each of `ties().rows`. */
  *breakTies(keys: KeyArray, descending: boolean): Steps<void> {
    const ties = this.ties();
    const within = yield* wait(this.#backend.argsort(keys, descending, ties.offsets));
    const rows = yield* wait(this.#backend.gather(ties.rows, within));
    scatter(rows, ties.positions, this.order);
    this.#latest = { ...ties, rows, keys, within };
  }

  /** Sorts each run of ties with a comparison of two rows. No column can follow. */
  finish(compare: (a: number, b: number) => number): void {
    const { rows, positions, offsets } = this.ties();
    for (let run = 1; run < offsets.length; run++) {
      const members: number[] = [];
      for (let i = offsets[run - 1]; i < offsets[run]; i++) members.push(rows[i]);
      this.order.set(members.sort(compare), positions[offsets[run - 1]]);
    }
  }
}

function scatter(rows: Uint32Array, positions: Uint32Array, order: Uint32Array): void {
  for (let i = 0; i < rows.length; i++) order[positions[i]] = rows[i];
}

function findTies({ keys, within, rows, positions, offsets = Uint32Array.of(0, rows.length) }: Sorted): Ties {
  const tiedRows = new Uint32Array(rows.length);
  const tiedPositions = new Uint32Array(rows.length);
  const bounds = new Uint32Array((rows.length >>> 1) + 1);
  let count = 0;
  let runs = 0;
  for (let segment = 1; segment < offsets.length; segment++) {
    const limit = offsets[segment];
    for (let start = offsets[segment - 1], end = start; start < limit; start = end) {
      // `Object.is` is the order's own equality: NaNs tie and the two zeros do not.
      const key = keys[within[start]];
      do end++;
      while (end < limit && Object.is(keys[within[end]], key));
      if (end - start === 1) continue;
      for (let i = start; i < end; i++) {
        tiedRows[count] = rows[i];
        tiedPositions[count++] = positions ? positions[i] : i;
      }
      bounds[++runs] = count;
    }
  }
  return {
    rows: tiedRows.subarray(0, count),
    positions: tiedPositions.subarray(0, count),
    offsets: bounds.subarray(0, runs + 1),
  };
}
