// Decodes Arrow's UTF-8. A cache of the strings seen last lets a column of few values decode each of them once.
import { NULL } from '../cells.ts';
import type { TextCells } from '../column.ts';
import type { Chunk } from './layout.ts';

/** The cache has a slot for each row, up to what the processor's own cache holds. */
const MAX_SLOT_BITS = 14;
/** A slot is four words: the string's id plus 1, its length, and its bytes if they fit a word or else where they are. */
const SLOT_WORDS = 4;
/** Of Fibonacci hashing. */
const MULTIPLIER = 0x9e3779b1;
/** Hashing a longer string takes about as long as decoding it. */
const MAX_HASHED_BYTES = 64;
/** Engines refuse strings from about 2^29 units. */
const MAX_DECODED_BYTES = 2 ** 24;

export class Utf8Reader implements TextCells {
  readonly ids: Int32Array;
  readonly strings: string[] = [];
  readonly #kinds: Uint8Array | undefined;
  readonly #decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  readonly #slotBits: number;
  readonly #slots: Int32Array;
  /** The bytes of each slice read so far. */
  readonly #sources: Uint8Array[] = [];
  /** The present slice as one string, or `null` if its bytes and code units do not line up. */
  #ascii: string | null | undefined;

  constructor(length: number, kinds: Uint8Array | undefined) {
    this.ids = new Int32Array(length);
    this.#kinds = kinds;
    this.#slotBits = Math.min(MAX_SLOT_BITS, 32 - Math.clz32(length | 1));
    this.#slots = new Int32Array(SLOT_WORDS << this.#slotBits);
  }

  /** Reads a chunk's rows from `start` up to `end`. `first` is the chunk's first row in the column. */
  read({ values, valueOffsets }: Chunk, start: number, end: number, first: number): void {
    const base = Number(valueOffsets[start]);
    const bytes = values.subarray(base, Number(valueOffsets[end]));
    const [ids, kinds, slots, sources] = [this.ids, this.#kinds, this.#slots, this.#sources];
    const source = sources.push(bytes) - 1;
    const shift = 32 - this.#slotBits;
    this.#ascii = undefined;

    for (let row = start, to = 0; row < end; row++) {
      const from = to;
      to = Number(valueOffsets[row + 1]) - base;
      if (kinds !== undefined && kinds[first + row] === NULL) continue;
      if (to - from > MAX_HASHED_BYTES) {
        ids[first + row] = this.#decode(bytes, from, to);
        continue;
      }
      const length = to - from;
      const isShort = length <= 4;
      let word = 0;
      if (isShort) for (let at = from; at < to; at++) word = (word << 8) | bytes[at];
      else for (let at = from; at < to; at++) word = Math.imul(word ^ bytes[at], MULTIPLIER);
      const slot = (Math.imul(word, MULTIPLIER) >>> shift) * SLOT_WORDS;
      const isCached =
        slots[slot] > 0 &&
        slots[slot + 1] === length &&
        (isShort ? slots[slot + 2] === word : same(sources[slots[slot + 3]], slots[slot + 2], bytes, from, to));
      if (!isCached) {
        slots[slot] = this.#decode(bytes, from, to) + 1;
        slots[slot + 1] = length;
        slots[slot + 2] = isShort ? word : from;
        slots[slot + 3] = source;
      }
      ids[first + row] = slots[slot] - 1;
    }
  }

  /** Lists a new string, and returns its id. */
  #decode(bytes: Uint8Array, from: number, to: number): number {
    // Browsers do not decode views of shared memory, so the decoder gets copies.
    if (this.#ascii === undefined) {
      const whole = bytes.length <= MAX_DECODED_BYTES ? this.#decoder.decode(bytes.slice()) : '';
      this.#ascii = whole.length === bytes.length ? whole : null;
    }
    return this.strings.push(this.#ascii?.slice(from, to) ?? this.#decoder.decode(bytes.slice(from, to))) - 1;
  }
}

function same(cached: Uint8Array, at: number, bytes: Uint8Array, from: number, to: number): boolean {
  while (from < to) if (cached[at++] !== bytes[from++]) return false;
  return true;
}
