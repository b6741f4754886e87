// Packs fields side by side into one code for each row.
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

export interface Packed {
  readonly codes: Uint32Array | BigUint64Array;
  /** The same memory. With 64-bit codes, each is two words, the low one first. */
  readonly words: Uint32Array;
  readonly wordsPerCode: 1 | 2;
  /** The fields that did not fit whole. The leading bits of the first are in the codes. */
  readonly rest: Field[];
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
  return { codes, words, wordsPerCode, rest: fields.filter((_, i) => positions[i] < 0) };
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

/** Negative, zero or positive, as the code at `a` is less than, equal to or greater than the code at `b`. */
export function compareCodes({ words, wordsPerCode }: Packed, a: number, b: number): number {
  if (wordsPerCode === 1) return words[a] - words[b];
  return words[2 * a + 1] - words[2 * b + 1] || words[2 * a] - words[2 * b];
}
