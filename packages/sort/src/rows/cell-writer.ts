// Stores JavaScript values as `Cells`.
import { compareKeys, type KeyArray } from '@bitonic/keys';
import { NAN, numberOf, TEXT } from './cells.ts';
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
  readonly #kinds: Uint8Array;
  /** Bit mask of the kinds written. */
  #kindsSeen = 0;
  /** The numbers, until one needs a double. */
  #integers = NO_INTEGERS;
  #doubles: Float64Array | undefined;
  /** By row, what a bigint lost when it was rounded to a double. */
  #remainders: bigint[] | undefined;
  #ids: Uint32Array | undefined;
  readonly #strings: string[] = [];
  #dictionary: Map<string, number> | undefined = new Map();

  constructor(length: number) {
    this.#length = length;
    this.#kinds = new Uint8Array(length);
  }

  write(row: number, cell: unknown, kind: number): void {
    this.#kinds[row] = kind;
    this.#kindsSeen |= 1 << kind;
    if (kind === TEXT) this.#writeText(row, cell as string);
    else if (kind < NAN) {
      const value = typeof cell === 'number' ? cell : numberOf(cell);
      this.#writeNumber(row, typeof value === 'number' ? value : this.#round(row, value));
    }
  }

  #writeText(row: number, text: string): void {
    const dictionary = text.length <= MAX_HASHED_LENGTH ? this.#dictionary : undefined;
    let id = dictionary?.get(text);
    if (id === undefined) {
      id = this.#strings.push(text) - 1;
      dictionary?.set(text, id);
      if (id > MAX_DISTINCT_STRINGS || id * ROWS_PER_STRING > this.#length) this.#dictionary = undefined;
    }
    this.#ids ??= new Uint32Array(this.#length);
    this.#ids[row] = id;
  }

  #writeNumber(row: number, value: number): void {
    if (this.#doubles) this.#doubles[row] = value;
    else if (Object.is(value | 0, value)) {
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
    const isMixed = (this.#kindsSeen & (this.#kindsSeen - 1)) !== 0;
    const text = this.#ids && { ids: this.#ids, strings: this.#strings };
    return { kinds: isMixed ? this.#kinds : undefined, numbers, text };
  }
}

/** Numbers that are ordered as the bigints are: the same values where doubles hold them, and otherwise their ranks. */
function inSameOrder(bigints: bigint[]): Float64Array {
  const numbers = new Float64Array(bigints.map(Number));
  if (numbers.every(Number.isSafeInteger)) return numbers;
  const ranks = new Map([...new Set(bigints)].sort(compareKeys).map((value, rank) => [value, rank]));
  return Float64Array.from(bigints, (value) => ranks.get(value) as number);
}
