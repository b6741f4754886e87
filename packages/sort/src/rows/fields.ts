// Turns a column into unsigned integers, as DuckDB does with its normalised keys. Kinds, nulls, directions and text
// all end here: the sort sees only fields.
import { argsortTexts, inSlices, type Pause, rankTexts, type Steps } from '@bitonic/wasm/internal';
import { compareCells, NULL, placeOfKind, type Rule } from './cells.ts';
import type { Column, RowList, TextCells } from './column.ts';
import { encodeNumbers } from './number-fields.ts';
import type { Field } from './pack.ts';

/**
 * The fields of some rows of a column, the most significant first. Rows tie in the column if they tie in all of them.
 * @param wanted Only the first this many rows of the order need be told apart.
 */
export function* encodeColumn(column: Column, rows: RowList, pause: Pause, wanted: number = Infinity): Steps<Field[]> {
  const { rule } = column;
  const { kinds, numbers, text } = yield* column.read(rows, pause);
  const fields: Field[] = [];
  if (kinds) fields.push(ranked(new Int32Array(kinds), rankKinds(kinds, rule)));
  if (text && text.strings.length > 1) fields.push(yield* encodeText(text, rule, pause, wanted));
  if (numbers.length > 0) fields.push(...(yield* encodeNumbers(numbers, rule, pause)));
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

function ranked(codes: Int32Array, ranks: Int32Array): Field {
  let span = 0;
  for (let id = 0; id < ranks.length; id++) span = Math.max(span, ranks[id]);
  return { codes, ranks, flip: 0, low: 0, span };
}

/** Finding the first strings apart saves time once there are this many times more strings than are wanted. */
const STRINGS_PER_WANTED = 64;

function* encodeText({ ids, strings }: TextCells, rule: Rule, pause: Pause, wanted: number): Steps<Field> {
  // One string more is wanted, since the rows that are not text use the first one too.
  if (strings.length < STRINGS_PER_WANTED * (wanted + 1)) {
    return ranked(ids, yield* rankTexts(strings, rule, pause));
  }
  const leaders = yield* findLeaders(strings, wanted + 1, rule, pause);
  const leaderRanks = yield* rankTexts(
    leaders.map((id) => strings[id]),
    rule,
    pause,
  );
  const ranks = new Int32Array(strings.length).fill(leaders.length);
  for (const [i, id] of leaders.entries()) ranks[id] = leaderRanks[i];
  return ranked(ids, ranks);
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
