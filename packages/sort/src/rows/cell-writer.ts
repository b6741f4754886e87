// Stores JavaScript values as `Cells`.
import { compareKeys, type KeyArray } from '@bitonic/keys';
import { isInt32 } from '../arrays.ts';
import { kindOf, NAN, NUMBER, numberOf, TEXT } from './cells.ts';
import type { Cells } from './column.ts';

/** Equal strings are listed once, until there is one distinct string for this many rows, */
const ROWS_PER_STRING = 16;
/** or until their table would outgrow the cache. After that, sorting a repeat costs less than finding it. */
const MAX_DISTINCT_STRINGS = 2 ** 16;
/** Hashing a longer string takes more time than sorting it. */
const MAX_HASHED_LENGTH = 128;

const NO_INTEGERS = /* @__PURE__ */ new Int32Array(0);

export class CellWriter {
  readonly #length: number;
  #written = 0;
  #firstKind = NUMBER;
  /** Made when a second kind turns up. */
  #kinds: Uint8Array | undefined;
  /** The numbers, until one needs a double. */
  #integers = NO_INTEGERS;
  #doubles: Float64Array | undefined;
  /** By row, what a bigint lost when it was rounded to a double. */
  #remainders: bigint[] | undefined;
  #ids: Int32Array | undefined;
  readonly #strings: string[] = [];
  #dictionary: Map<string, number> | undefined = new Map();

  constructor(length: number) {
    this.#length = length;
  }

  /** Writes the first `count` of some checked cells to the next rows. */
  append(cells: unknown[], count: number): void {
    const first = this.#written;
    if (first === 0) this.#firstKind = kindOf(cells[0]);
    this.#written += count;
    let i = 0;
    if (this.#firstKind === TEXT) i = this.#writeTexts(cells, 0, count, first);
    else if (this.#firstKind === NUMBER && this.#integers !== NO_INTEGERS && !this.#doubles) {
      i = copyIntegers(cells, count, this.#integers, first);
    }
    for (; i < count; i++) {
      const [row, cell] = [first + i, cells[i]];
      const kind = kindOf(cell);
      if (kind !== this.#firstKind) {
        this.#kinds ??= new Uint8Array(this.#length).fill(this.#firstKind);
        this.#kinds[row] = kind;
      }
      if (kind === TEXT) this.#writeTexts(cells, i, i + 1, first);
      else if (kind < NAN) {
        const value = typeof cell === 'number' ? cell : numberOf(cell);
        this.#writeNumber(row, typeof value === 'number' ? value : this.#round(row, value));
      }
    }
  }

  /** Writes cells from `i` on for as long as they are strings, and returns where it stopped. */
  #writeTexts(cells: unknown[], i: number, end: number, first: number): number {
    this.#ids ??= new Int32Array(this.#length);
    const [ids, strings, dictionary] = [this.#ids, this.#strings, this.#dictionary];
    for (; i < end; i++) {
      const text = cells[i];
      if (typeof text !== 'string') break;
      const isHashed = dictionary !== undefined && text.length <= MAX_HASHED_LENGTH;
      let id = isHashed ? dictionary.get(text) : undefined;
      if (id === undefined) {
        id = strings.push(text) - 1;
        if (isHashed) dictionary.set(text, id);
      }
      ids[first + i] = id;
    }
    if (strings.length > Math.min(MAX_DISTINCT_STRINGS, this.#length / ROWS_PER_STRING)) this.#dictionary = undefined;
    return i;
  }

  #writeNumber(row: number, value: number): void {
    if (this.#doubles) this.#doubles[row] = value;
    else if (isInt32(value)) {
      if (this.#integers === NO_INTEGERS) this.#integers = new Int32Array(this.#length);
      this.#integers[row] = value;
    } else {
      this.#doubles = new Float64Array(this.#length);
      this.#doubles.set(this.#integers);
      this.#doubles[row] = value;
    }
  }

  /** Rounding never reverses two numbers, so remainders need only break the ties that it makes. */
  #round(row: number, value: bigint): number {
    const rounded = Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, Number(value)));
    if (!Number.isSafeInteger(rounded)) {
      this.#remainders ??= new Array(this.#length).fill(0n);
      this.#remainders[row] = value - BigInt(rounded);
    }
    return rounded;
  }

  finish(): Cells {
    const numbers: KeyArray[] = [];
    if (this.#doubles || this.#integers !== NO_INTEGERS) numbers.push(this.#doubles ?? this.#integers);
    if (this.#remainders) numbers.push(inSameOrder(this.#remainders));
    const text = this.#ids && { ids: this.#ids, strings: this.#strings };
    return { kinds: this.#kinds, numbers, text };
  }
}

/** Copies cells for as long as they are 32-bit integers, and returns how many were. */
function copyIntegers(cells: unknown[], count: number, to: Int32Array, first: number): number {
  for (let i = 0; i < count; i++) {
    const cell = cells[i];
    if (typeof cell !== 'number' || !isInt32(cell)) return i;
    to[first + i] = cell;
  }
  return count;
}

/** Numbers that are ordered as the bigints are: the same values where doubles hold them, and otherwise their ranks. */
function inSameOrder(bigints: bigint[]): Float64Array {
  const numbers = new Float64Array(bigints.map(Number));
  if (numbers.every(Number.isSafeInteger)) return numbers;
  const ranks = new Map([...new Set(bigints)].sort(compareKeys).map((value, rank) => [value, rank]));
  return Float64Array.from(bigints, (value) => ranks.get(value) as number);
}
