// For each function of a subject: call it on the given keys, and compare everything with the reference.
import { concat, gather, identity, type Keys, type KeyType } from '../arrays.ts';
import { assertArgsort, assertSameBits, guarded } from '../assertions.ts';
import { makeKeys } from '../patterns.ts';
import type { Random } from '../random.ts';
import {
  referenceArgsort,
  referenceArgsortColumns,
  referenceArgsortSegments,
  referenceSort,
  referenceSortSegments,
} from '../reference.ts';
import type { Call, Subject } from './subject.ts';

/** One input. The other arguments of the call are drawn from `random`. */
export interface Trial {
  /** The keys, which the check does not change. */
  readonly keys: Keys;
  /** The direction. */
  readonly descending: boolean;
  /** The source of values, offsets, `k` and further columns. */
  readonly random: Random;
  /** The types of further columns. Default `['u32']`. */
  readonly keyTypes?: readonly KeyType[];
  /** The types of values. Default `['u32']`; with none, `sortSegments` gets no values. */
  readonly valueTypes?: readonly KeyType[];
  /** Makes the buffers that arguments live in. */
  readonly createBuffer?: (bytes: number) => ArrayBufferLike;
}

/** Copies an argument between guard words, and notes what it must hold after the call: by default, the same. */
type Place = <Array extends Keys>(what: string, before: Array, after?: Array) => Array;

type Check = (subject: Required<Subject>, trial: Trial, place: Place) => Promise<void>;

const CHECKS: Record<Call, Check> = {
  async sort(subject, { keys, descending }, place) {
    await subject.sort(place('keys', keys, referenceSort(keys, { descending })), { descending });
  },

  async argsort(subject, { keys, descending }, place) {
    const indices = await subject.argsort(place('keys', keys), { descending });
    if (!(indices instanceof Uint32Array)) throw new Error('the indices are not a Uint32Array');
    assertArgsort(keys, indices, { descending });
  },

  async argsortColumns(subject, { keys, descending, random, keyTypes = ['u32'] }, place) {
    const columns = Array.from({ length: random.below(3) }, (): Keys => {
      const pattern = random.pick(['few-values', 'special', 'random'] as const);
      return makeKeys(random.pick(keyTypes), keys.length, pattern, random.word());
    });
    columns.splice(random.below(columns.length + 1), 0, keys);
    const oneWay = random.below(2) === 0;
    const directions = columns.map((column) => (oneWay || column === keys ? descending : random.below(2) === 0));
    const placed = columns.map((column, i) => place(`columns[${i}]`, column));
    const indices = await subject.argsortColumns(placed, { descending: oneWay ? descending : directions });
    assertSameBits(indices, referenceArgsortColumns(columns, directions), 'indices');
  },

  async sortPairs(subject, trial, place) {
    const { keys, descending } = trial;
    const order = referenceArgsort(keys, { descending });
    await subject.sortPairs(place('keys', keys, gather(keys, order)), placeValues(trial, order, place), { descending });
  },

  async sortSegments(subject, trial, place) {
    const { keys, descending, random } = trial;
    const offsets = place('offsets', raggedOffsets(keys.length, random));
    if (trial.valueTypes?.length === 0 || random.below(2) === 0) {
      const sorted = referenceSortSegments(keys, offsets, { descending });
      await subject.sortSegments(place('keys', keys, sorted), offsets, { descending });
    } else {
      const order = referenceArgsortSegments(keys, offsets, { descending });
      const values = placeValues(trial, order, place);
      await subject.sortSegments(place('keys', keys, gather(keys, order)), offsets, { descending, values });
    }
  },

  async topK(subject, { keys, descending, random }, place) {
    const { length } = keys;
    const k = random.pick([0, 1, 1 + random.below(8), 1 + random.below(128), random.below(length), length, length + 3]);
    const best = await subject.topK(place('keys', keys), k, { smallest: !descending });
    const indices = referenceArgsort(keys, { descending }).subarray(0, k);
    assertSameBits(best.indices, indices, `top ${k} indices`);
    assertSameBits(best.keys as Keys, gather(keys, indices), `top ${k} keys`);
  },

  async merge(subject, { keys, descending, random }, place) {
    const cut = random.pick([0, keys.length, keys.length >> 1, random.below(keys.length), random.below(keys.length)]);
    const [a, b] = [keys.subarray(0, cut), keys.subarray(cut)].map((run) => referenceSort(run, { descending }));
    const runs = [place('a', a), place('b', b)];
    const merged = (await subject.merge(runs[0], runs[1], { descending })) as Keys;
    assertSameBits(merged, referenceSort(concat([a, b]), { descending }), 'merged');
    if (runs.some((run) => run.buffer === merged.buffer)) throw new Error('the result is not a new array');
  },

  async sortBy(subject, { keys, descending }) {
    const items = Array.from(identity(keys.length), (row) => ({ row, key: keys[row] }));
    await subject.sortBy(items, (item) => item.key, { descending });
    const rows = items.map((item) => item.row);
    assertArgsort(keys, rows, { descending });
  },
};

/** The functions that a subject has. */
export function callsOf(subject: Subject): Call[] {
  return (Object.keys(CHECKS) as Call[]).filter((call) => subject[call] !== undefined);
}

/** Runs one call on one input. Rejects if a result, an argument or a guard word is not what the reference says. */
export async function checkCall(subject: Subject, call: Call, trial: Trial): Promise<void> {
  const afterwards: (() => void)[] = [];
  await CHECKS[call](subject as Required<Subject>, trial, (what, before, after = before) => {
    const { keys, assertGuards } = guarded(before, trial.createBuffer);
    afterwards.push(() => assertSameBits(keys, after, what), assertGuards);
    return keys;
  });
  for (const assertion of afterwards) assertion();
}

function placeValues({ keys, random, valueTypes = [] }: Trial, order: Uint32Array, place: Place): Keys {
  const values = makeKeys(random.pick(valueTypes) ?? 'u32', keys.length, 'random-bits', random.word());
  return place<Keys>('values', values, gather(values, order));
}

/** Empty, tiny and long segments, which may leave keys out at either end. */
function raggedOffsets(length: number, random: Random): Uint32Array {
  const margin = () => (random.below(2) === 0 ? 0 : random.below(Math.min(length / 2, 40)));
  const [start, end] = [margin(), length - margin()];
  const limits = random.pick([[4], [70], [3, 70, 700], [40, length + 1], [2 * length + 1]]);
  const offsets = [start];
  for (let at = start; at < end; offsets.push(at)) at = Math.min(end, at + random.below(random.pick(limits)));
  return Uint32Array.from(offsets);
}
