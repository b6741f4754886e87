// Packs fields side by side into one code for each row.
import type { KeyArray } from '@bitonic/keys';
import { inSlices, type Pause, type Steps } from '@bitonic/wasm/internal';

/**
 * An integer from 0 to `span` for each row; less comes first. It is `ranks[codes[i]]` if there are ranks, and otherwise
 * `(codes[i] ^ flip) - low` in wrapping 32-bit arithmetic. Packing works it out, which saves a pass and an array.
 */
export interface Field {
  readonly codes: Int32Array;
  readonly ranks: Int32Array | undefined;
  readonly flip: number;
  readonly low: number;
  readonly span: number;
}

const MAX_CODE_BITS = 64;

/** A code for each row. Rows tie in what the codes hold if, and only if, their codes have the same bits. */
export interface Packed {
  readonly codes: KeyArray;
  readonly descending: boolean;
  /** The fields that did not fit whole. The leading bits of the first are in the codes. */
  readonly rest: Field[];
}

/** The memory of 32-bit or 64-bit codes. A 64-bit one is two words, the low one first. */
export function wordsOf(codes: KeyArray): Uint32Array {
  return new Uint32Array(codes.buffer, codes.byteOffset, codes.byteLength / 4);
}

export function bitsOf(...fields: Field[]): number {
  return fields.reduce((bits, { span }) => bits + 32 - Math.clz32(span), 0);
}

export function* pack(fields: Field[], length: number, pause: Pause): Steps<Packed> {
  const codeBits = Math.min(MAX_CODE_BITS, bitsOf(...fields));
  const wordsPerCode = codeBits > 32 ? 2 : 1;
  const words = new Uint32Array(length * wordsPerCode);
  // Where the lowest bit of each field goes in the code. It is negative for a field that loses bits.
  let position = codeBits;
  const positions = fields.map((field) => (position -= bitsOf(field)));

  yield* inSlices(length, pause, (start, end) => {
    for (const [i, field] of fields.entries()) {
      for (let word = 0; word < wordsPerCode; word++) {
        const shift = positions[i] - 32 * word;
        if (shift < 32 && shift + bitsOf(field) > 0) addField(field, shift, words, word, wordsPerCode, start, end);
      }
    }
  });
  const codes = wordsPerCode === 2 ? new BigUint64Array(words.buffer) : words;
  return { codes, descending: false, rest: fields.filter((_, i) => positions[i] < 0) };
}

function addField(
  field: Field,
  shift: number,
  words: Uint32Array,
  word: number,
  stride: number,
  start: number,
  end: number,
): void {
  const { codes, ranks, flip } = field;
  const [low, right, left] = [field.low | 0, Math.max(0, -shift) | 0, Math.max(0, shift) | 0];
  for (let i = start; i < end; i++) {
    const value = ranks === undefined ? (codes[i] ^ flip) - low : ranks[codes[i]];
    words[i * stride + word] |= (value >>> right) << left;
  }
}
