// The other functions of the API, each against what a program would do without it.
import { argsortColumns, merge, sort, sortBy, sortPairs, sortSegments, topK } from '@bitonic/sort';
import {
  assertArgsort,
  assertSameBits,
  concat,
  copyOf,
  gather,
  identity,
  makeKeys,
  referenceArgsortColumns,
  referenceSort,
  referenceSortSegments,
  testSeed,
} from '@bitonic/testkit';
import { type Cell, type Contender, race, type Suite, sizeLabel, timed, wants, withRounds } from '../harness/index.ts';
import { standardLength } from './workload.ts';

interface Match {
  readonly call: string;
  readonly rival: string;
  contenders(length: number): { bitonic: Contender; rival: Contender };
}

/** Two ways to do one thing to a fresh input, under one check. */
function both<Input, Output>(
  fresh: () => Input,
  [ours, theirs]: ((input: Input) => Output)[],
  verify: (output: Output) => void,
) {
  const contender = (run: (input: Input) => Output) => () => {
    const input = fresh();
    return timed(() => run(input), verify);
  };
  return { bitonic: contender(ours), rival: contender(theirs) };
}

interface Row {
  readonly id: number;
  readonly key: number;
}

function sortRows(keys: number[]) {
  const compare = (a: Row, b: Row) => a.key - b.key;
  const rows = keys.map((key, id) => ({ id, key }));
  const expected = rows.toSorted(compare);
  return both(
    () => rows.slice(),
    [(items) => sortBy(items, (item) => item.key), (items) => items.sort(compare)],
    (items) => {
      if (expected.some((row, i) => items[i] !== row)) throw new Error('the rows are out of order');
    },
  );
}

const MATCHES: Match[] = [
  {
    call: 'topK, 100 of f32',
    rival: 'our own sort',
    contenders(length) {
      const keys = makeKeys('f32', length);
      const best = referenceSort(keys, { descending: true }).subarray(0, 100);
      return both(
        () => copyOf(keys),
        [(input) => topK(input, 100).keys, (input) => sort(input, { descending: true }).subarray(0, 100)],
        (picked) => assertSameBits(picked, best),
      );
    },
  },
  ...(['i32', 'f32'] as const).map((type) => ({
    call: `sortSegments, ${type} in segments of 32`,
    rival: 'subarray().sort() in a loop',
    contenders(length: number) {
      const keys = makeKeys(type, length);
      const offsets = identity(length / 32 + 1).map((segment) => 32 * segment);
      const expected = referenceSortSegments(keys, offsets);
      function loop(input: typeof keys) {
        for (let i = 1; i < offsets.length; i++) input.subarray(offsets[i - 1], offsets[i]).sort();
        return input;
      }
      return both(
        () => copyOf(keys),
        [(input) => sortSegments(input, offsets), loop],
        (sorted) => assertSameBits(sorted, expected),
      );
    },
  })),
  {
    call: 'sortBy, objects by a number',
    rival: 'Array.prototype.sort',
    contenders: (length) => sortRows([...makeKeys('f64', length)]),
  },
  {
    call: 'sort, an array of numbers',
    rival: 'Array.prototype.sort',
    contenders(length) {
      const keys = makeKeys('f64', length);
      const [numbers, expected] = [[...keys], referenceSort(keys)];
      return both(
        () => numbers.slice(),
        [sort, (input) => input.sort((a, b) => a - b)],
        (sorted) => assertSameBits(new Float64Array(sorted), expected),
      );
    },
  },
  {
    call: 'sortPairs, f32 with u32',
    rival: 'sorting indices, then gathering',
    contenders(length) {
      const keys = makeKeys('f32', length);
      const expected = referenceSort(keys);
      return both(
        () => ({ keys: copyOf(keys), values: identity(length) }),
        [
          (pairs) => ({ keys: sortPairs(pairs.keys, pairs.values), values: pairs.values }),
          (pairs) => {
            const order = identity(length).sort((a, b) => pairs.keys[a] - pairs.keys[b]);
            return { keys: gather(pairs.keys, order), values: gather(pairs.values, order) };
          },
        ],
        (pairs) => {
          assertSameBits(pairs.keys, expected);
          assertArgsort(keys, pairs.values);
        },
      );
    },
  },
  {
    call: 'argsortColumns, Zipf u16 then f32',
    rival: 'sorting indices with a comparator',
    contenders(length) {
      const columns = [makeKeys('u16', length, 'zipf'), makeKeys('f32', length, 'random', testSeed() + 1)];
      const expected = referenceArgsortColumns(columns, [false, false]);
      return both(
        () => columns.map(copyOf),
        [argsortColumns, ([x, y]) => identity(length).sort((a, b) => x[a] - x[b] || y[a] - y[b])],
        (order) => assertSameBits(order, expected),
      );
    },
  },
  {
    call: 'merge, two halves of f32',
    rival: 'a merge loop',
    contenders(length) {
      const halves = [0, 1].map((half) => makeKeys('f32', length / 2, 'random', testSeed() + half).sort());
      const expected = referenceSort(concat(halves));
      function loop([a, b]: typeof halves) {
        const merged = new Float32Array(length);
        let [i, j] = [0, 0];
        while (i < a.length && j < b.length) merged[i + j] = b[j] < a[i] ? b[j++] : a[i++];
        merged.set(i < a.length ? a.subarray(i) : b.subarray(j), i + j);
        return merged;
      }
      return both(
        () => halves.map(copyOf),
        [([a, b]) => merge(a, b), loop],
        (merged) => assertSameBits(merged, expected),
      );
    },
  },
];

export const calls: Suite = {
  name: 'calls',
  groups: ['cpu'],
  summary: 'topK, sortSegments, sortBy, sortPairs, argsortColumns, merge and arrays of numbers',
  async run(settings) {
    const length = standardLength(settings);
    const rows: Cell[][] = [];
    for (const { call, rival, contenders } of MATCHES.filter((match) => wants(settings, match.call))) {
      const times = await race(withRounds(settings, 3), call, contenders(length));
      const ratio = times.rival / times.bitonic;
      rows.push([call, rival, times.bitonic, times.rival, ratio]);
    }
    const columns = ['Call', 'Rival', 'Bitonic (ms)', 'Rival (ms)', 'Over rival (×)'];
    return [{ id: 'calls', title: `The other calls, on ${sizeLabel(length)} keys`, columns, rows }];
  },
};
