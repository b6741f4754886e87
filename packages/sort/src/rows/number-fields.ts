// The fields of a column's numbers: the 32-bit words of their codes, each cut down to the range that it has.
import { encodeKeys, type KeyArray, keyTypeOf } from '@bitonic/keys';
import { inSlices, type Pause, range, type Steps } from '@bitonic/wasm/internal';
import { smallestExact } from '../arrays.ts';
import type { Rule } from './cells.ts';
import type { Field } from './pack.ts';

/** @param parts As `Cells.numbers`. */
export function* encodeNumbers(parts: readonly KeyArray[], rule: Rule, pause: Pause): Steps<Field[]> {
  const fields: Field[] = [];
  for (const given of parts) {
    const part = smallestExact(given);
    // Most columns are small integers, which are codes as they stand.
    if (parts.length === 1 && ['i8', 'u8', 'i16', 'u16', 'i32'].includes(keyTypeOf(part))) {
      const integers = (part.BYTES_PER_ELEMENT === 4 ? part : new Int32Array(part as Int16Array)) as Int32Array;
      return [yield* fieldOf(integers, rule.descending, pause)];
    }
    for (const word of yield* encodeWords(part, rule, pause)) {
      const next = yield* fieldOf(word, false, pause);
      const upper = fields.at(-1);
      const joined = upper?.span === 1 ? yield* join(upper, next, pause) : undefined;
      if (joined) fields.pop();
      fields.push(joined ?? next);
    }
  }
  return fields;
}

function* fieldOf(integers: Int32Array, descending: boolean, pause: Pause): Steps<Field> {
  const bounds = Int32Array.of(integers[0], integers[0]);
  yield* inSlices(integers.length, pause, (start, end) => widen(bounds, integers, start, end));
  const [low, high] = bounds;
  const flip = descending ? -1 : 0;
  return { codes: integers, ranks: undefined, flip, low: descending ? ~high : low, span: high - low };
}

function widen(bounds: Int32Array, integers: Int32Array, start: number, end: number): void {
  for (let i = start; i < end; i++) {
    if (integers[i] < bounds[0]) bounds[0] = integers[i];
    if (integers[i] > bounds[1]) bounds[1] = integers[i];
  }
}

/** The words of the numbers' codes, the high word first, with the top bit inverted for a signed order. */
function* encodeWords(numbers: KeyArray, { descending, signedZeros }: Rule, pause: Pause): Steps<Int32Array[]> {
  const stride = numbers.BYTES_PER_ELEMENT === 8 ? 2 : 1;
  const words = Array.from({ length: stride }, () => new Int32Array(numbers.length));
  yield* inSlices(numbers.length, pause, (start, end) => {
    const slice = range(numbers, start, end);
    const keys = !signedZeros && hasNegativeZero(slice) ? (slice as Float64Array).map((value) => value + 0) : slice;
    const codes = encodeKeys(keys, { descending, tieNaNs: true });
    const source = numbers.BYTES_PER_ELEMENT < 4 ? new Int32Array(codes as Uint16Array) : new Int32Array(codes.buffer);
    for (const [offset, word] of words.entries()) {
      for (let i = start; i < end; i++) word[i] = source[(i - start) * stride + offset] ^ (1 << 31);
    }
  });
  return words.reverse();
}

export function hasNegativeZero(keys: KeyArray): boolean {
  if (!keyTypeOf(keys).startsWith('f')) return false;
  for (let i = 0; i < keys.length; i++) if (Object.is(keys[i], -0)) return true;
  return false;
}

/**
 * Two words as one field, if the upper one has two values and only says whether the lower one has wrapped round.
 * That is so for small numbers of both signs in 64 bits or more.
 */
function* join(upper: Field, lower: Field, pause: Pause): Steps<Field | undefined> {
  const { codes } = lower;
  // The least word before the wrap, and the greatest after it.
  const bounds = Int32Array.of(2 ** 31 - 1, -(2 ** 31));
  yield* inSlices(codes.length, pause, (start, end) => {
    for (let i = start; i < end; i++) {
      if (upper.codes[i] === upper.low) bounds[0] = Math.min(bounds[0], codes[i]);
      else bounds[1] = Math.max(bounds[1], codes[i]);
    }
  });
  const [low, high] = bounds;
  return high < low ? { ...lower, low, span: 2 ** 32 - low + high } : undefined;
}
