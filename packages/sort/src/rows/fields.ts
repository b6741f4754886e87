// Turns a column into unsigned integers, as DuckDB does with its normalised keys. Kinds, nulls, directions and text
// all end here: the sort sees only fields.
import { encodeKeys, type KeyArray, keyTypeOf } from '@bitonic/keys';
import { argsortTexts, inSlices, type Pause, range, rankTexts, type Steps } from '@bitonic/wasm/internal';
import { smallestExact } from '../arrays.ts';
import { compareCells, NULL, placeOfKind, type Rule } from './cells.ts';
import type { Column, RowList, TextCells } from './column.ts';

/** An integer for each row, `codes[i] - low` in wrapping 32-bit arithmetic, from 0 to `span`. Less comes first. */
export interface Field {
  readonly codes: Uint32Array;
  readonly low: number;
  readonly span: number;
}

/**
 * The fields of some rows of a column, the most significant first. Rows tie in the column if they tie in all of them.
 * @param wanted Only the first this many rows of the order need be told apart.
 */
export function* encodeColumn(column: Column, rows: RowList, pause: Pause, wanted: number = Infinity): Steps<Field[]> {
  const { rule } = column;
  const { kinds, numbers, text } = yield* column.read(rows, pause);
  const fields: Field[] = [];
  if (kinds) fields.push(yield* lookUp(kinds, rankKinds(kinds, rule), pause));
  if (text && text.strings.length > 1) fields.push(yield* encodeText(text, rule, pause, wanted));
  let word: Field | undefined;
  for (const part of numbers) {
    for (const next of yield* encodeNumbers(part, rule, pause)) {
      const joined = word?.span === 1 ? yield* join(word, next, pause) : undefined;
      if (word && !joined) fields.push(word);
      word = joined ?? next;
    }
  }
  if (word) fields.push(word);
  return fields.filter(({ span }) => span > 0);
}

/** For each kind, how many of the kinds in the column come before it. */
function rankKinds(kinds: Uint8Array, rule: Rule): Int32Array {
  const ranks = new Int32Array(NULL + 1);
  const present = [...ranks.keys()].filter((kind) => kinds.includes(kind));
  present.sort((a, b) => placeOfKind(a, rule) - placeOfKind(b, rule));
  for (const [rank, kind] of present.entries()) ranks[kind] = rank;
  return ranks;
}

/** The field of `ranks[ids[i]]`, where the least rank is 0. */
function* lookUp(ids: Uint8Array | Uint32Array, ranks: Int32Array, pause: Pause): Steps<Field> {
  const codes = new Uint32Array(ids.length);
  let span = 0;
  yield* inSlices(ids.length, pause, (start, end) => {
    span = Math.max(span, lookUpSlice(ids, ranks, codes, start, end));
  });
  return { codes, low: 0, span };
}

/** Returns the highest rank. */
function lookUpSlice(ids: ArrayLike<number>, ranks: Int32Array, codes: Uint32Array, start: number, end: number) {
  let highest = 0;
  for (let i = start; i < end; i++) {
    const rank = ranks[ids[i]];
    codes[i] = rank;
    if (rank > highest) highest = rank;
  }
  return highest;
}

/** Finding the first strings apart saves time once there are this many times more strings than are wanted. */
const STRINGS_PER_WANTED = 64;

function* encodeText({ ids, strings }: TextCells, rule: Rule, pause: Pause, wanted: number): Steps<Field> {
  // One string more is wanted, since the rows that are not text use the first one too.
  if (strings.length < STRINGS_PER_WANTED * (wanted + 1)) {
    return yield* lookUp(ids, yield* rankTexts(strings, rule, pause), pause);
  }
  const leaders = yield* findLeaders(strings, wanted + 1, rule, pause);
  const leaderRanks = yield* rankTexts(
    leaders.map((id) => strings[id]),
    rule,
    pause,
  );
  const ranks = new Int32Array(strings.length).fill(leaders.length);
  for (const [i, id] of leaders.entries()) ranks[id] = leaderRanks[i];
  return yield* lookUp(ids, ranks, pause);
}

/** The ids of the strings up to the `count`th of a sample. The first `count` of all strings are among them. */
function* findLeaders(strings: string[], count: number, rule: Rule, pause: Pause): Steps<number[]> {
  // This spacing makes the sample about as large as the result.
  const spacing = Math.floor(Math.sqrt(strings.length / count));
  const sample = Array.from({ length: Math.floor(strings.length / spacing) }, (_, i) => strings[i * spacing]);
  const order = yield* argsortTexts([...sample], rule, pause);
  const last = sample[order[count - 1]];
  const leaders: number[] = [];
  yield* inSlices(strings.length, pause, (start, end) => {
    for (let id = start; id < end; id++) if (compareCells(strings[id], last, rule) <= 0) leaders.push(id);
  });
  return leaders;
}

/** The 32-bit words of the numbers' codes, the high word first. */
function* encodeNumbers(given: KeyArray, rule: Rule, pause: Pause): Steps<Field[]> {
  const numbers = keyTypeOf(given) === 'f64' ? smallestExact(given as Float64Array) : given;
  const stride = numbers.BYTES_PER_ELEMENT === 8 ? 2 : 1;
  const words = Array.from({ length: stride }, () => new WordWriter(numbers.length));
  yield* inSlices(numbers.length, pause, (start, end) => {
    const slice = range(numbers, start, end);
    const keys = !rule.signedZeros && hasNegativeZero(slice) ? withoutNegativeZeros(slice) : slice;
    const codes = encodeKeys(keys, { descending: rule.descending, tieNaNs: true });
    const source = stride === 2 ? new Uint32Array(codes.buffer) : (codes as Uint32Array);
    for (const [offset, word] of words.entries()) word.append(source, offset, stride);
  });
  return words.reverse().map(({ codes, low, high }) => ({ codes, low, span: high - low }));
}

export function hasNegativeZero(keys: KeyArray): boolean {
  if (!keyTypeOf(keys).startsWith('f')) return false;
  for (let i = 0; i < keys.length; i++) if (Object.is(keys[i], -0)) return true;
  return false;
}

function withoutNegativeZeros(floats: KeyArray): KeyArray {
  return (floats as Float64Array).map((value) => value + 0);
}

/** Collects one word of each code, and the range of those words. */
class WordWriter {
  readonly codes: Uint32Array;
  low = 2 ** 32 - 1;
  high = 0;
  #filled = 0;

  constructor(length: number) {
    this.codes = new Uint32Array(length);
  }

  append(source: ArrayLike<number>, offset: number, stride: number): void {
    const { codes } = this;
    let { low, high } = this;
    let filled = this.#filled;
    for (let i = offset; i < source.length; i += stride) {
      const code = source[i];
      codes[filled++] = code;
      if (code < low) low = code;
      if (code > high) high = code;
    }
    [this.low, this.high, this.#filled] = [low, high, filled];
  }
}

/**
 * Two words as one field, if the upper one has two values and only says whether the lower one has wrapped round.
 * That is so for small numbers of both signs in 64 bits or more.
 */
function* join(upper: Field, { codes }: Field, pause: Pause): Steps<Field | undefined> {
  let [low, high] = [2 ** 32 - 1, 0];
  yield* inSlices(codes.length, pause, (start, end) => {
    let [least, most] = [low, high];
    for (let i = start; i < end; i++) {
      if (upper.codes[i] === upper.low) least = Math.min(least, codes[i]);
      else most = Math.max(most, codes[i]);
    }
    [low, high] = [least, most];
  });
  return high < low ? { codes, low, span: 2 ** 32 - low + high } : undefined;
}
