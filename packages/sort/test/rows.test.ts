import { runInNewContext } from 'node:vm';
import { argsortBy, orderBy, sortBy } from '@bitonic/sort';
import { createRandom, makeTexts } from '@bitonic/testkit';
import dayjs from 'dayjs';
import { describe, expect, test } from 'vitest';
import { assertSameOrder, referenceOrder, rowsOf } from './fixtures/reference-rows.ts';

const itself = (cell) => cell;
const random = createRandom();
const { below, pick, unit } = random;

const words = makeTexts('hard to collate', 3000, random);
const near = (centre) => centre + BigInt(below(5) - 2);
const CELLS = {
  'few integers': () => below(5) - 2,
  'wide integers': () => pick([-(2 ** 31), 2 ** 31 - 1, 2 ** 32, 2 ** 53, 0]) - below(3),
  floats: () => Math.fround(unit() - 0.5),
  doubles: () => pick([1, -1, 1e300]) * (1 + below(50) * Number.EPSILON),
  'special numbers': () => pick([0, -0, NaN, Infinity, -Infinity, 5e-324, Number.MAX_VALUE, 2 ** 64, 2 ** 200]),
  bigints: () => near(pick([0n, 2n ** 53n, -(2n ** 63n), 2n ** 64n])),
  'huge bigints': () => near(pick([2n ** 200n, 2n ** 200n + 2n ** 100n, 2n ** 1100n, -(2n ** 1100n)])),
  Dates: () => new Date(pick([NaN, -1e13, 0, 1.7e12]) + below(3)),
  'objects with a number': () => dayjs(pick([NaN, 0, 1.7e12]) + below(3)),
  'few strings': () => pick(['', 'ash', 'Ash', 'ásh', 'b', 'null', '10', '9']),
  'many strings': () => pick(words),
  booleans: () => below(2) === 0,
  nulls: () => pick([null, undefined]),
};
const TYPED = [Int8Array, Uint8ClampedArray, Uint16Array, Int32Array, Uint32Array, Float32Array, Float64Array];
const COLLATORS = [undefined, new Intl.Collator('en', { sensitivity: 'base', numeric: true }), new Intl.Collator('sv')];

function makeColumn(length) {
  if (below(12) === 0)
    return pick([BigInt64Array, BigUint64Array]).from({ length }, pick([CELLS.bigints, () => near(0n)]));
  const numbers = Object.values(CELLS).slice(0, 5);
  if (below(6) === 0) return pick(TYPED).from({ length }, pick(numbers));
  const makers = Array.from({ length: pick([1, 1, 1, 2, 3, 8]) }, () => pick(Object.values(CELLS)));
  return Array.from({ length }, () => pick(makers)());
}

function makeCase(length) {
  const names = [...'abcde'].slice(0, 1 + below(5));
  const table = Object.fromEntries(names.map((name) => [name, makeColumn(length)]));
  const criteria = names.map((key) => ({
    key,
    descending: below(2) === 0,
    nulls: pick(['first', 'last', undefined]),
    collator: pick(COLLATORS),
  }));
  return { table, criteria };
}

function expectReferenceOrder(table, criteria, label) {
  const expected = referenceOrder(table, criteria);
  const rows = Object.freeze(rowsOf(table));
  const byFunctions = criteria.map((criterion) => ({ ...criterion, key: (row) => row[criterion.key] }));
  assertSameOrder(argsortBy(table, criteria), expected, `${label}, columns`);
  assertSameOrder(argsortBy(rows, byFunctions), expected, `${label}, key functions`);
  assertSameOrder(
    orderBy(rows, criteria),
    Array.from(expected, (row) => rows[row]),
    `${label}, rows`,
  );
  for (const limit of [1 + below(10), below(rows.length + 2), below(rows.length >> 2)]) {
    assertSameOrder(
      argsortBy(pick([table, rows]), criteria, { limit }),
      expected.slice(0, limit),
      `${label}, first ${limit}`,
    );
  }
}

test.for([
  [1, 20],
  [40, 150],
  [257, 250],
  [1500, 60],
  [9000, 6],
])('random tables of %i rows are ordered as by a comparator', ([length, runs]) => {
  for (let run = 0; run < runs; run++) {
    const { table, criteria } = makeCase(length);
    expectReferenceOrder(table, criteria, `run ${run}`);
  }
});

test('sorted tables with a few rows added or changed are ordered as by a comparator', () => {
  for (let run = 0; run < 30; run++) {
    const { table, criteria } = makeCase(run === 0 ? 9000 : 700);
    const order = [...referenceOrder(table, criteria)];
    for (let moves = below(12); moves > 0; moves--) {
      order.splice(pick([0, order.length, below(order.length)]), 0, ...order.splice(below(order.length), 1));
    }
    const moved = Object.entries(table).map(([name, cells]) => [name, order.map((row) => cells[row])]);
    expectReferenceOrder(Object.fromEntries(moved), criteria, `run ${run}`);
  }
});

test.for([0, 255, 256, 601])('in sorted rows, a value that is no cell is refused at row %i', (bad) => {
  const tags = ['a'];
  const rows = Array.from({ length: 700 }, (_, id) => ({ id, tags: id === bad || id === bad + 1 ? tags : 'b' }));
  expect(() => orderBy(rows, ['id', 'tags'])).toThrow(`rows[${bad}].tags must be a number`);
});

test('sortBy puts −0 before +0 in otherwise sorted keys', () => {
  const keys = [...Array(600).fill(0), -0, NaN, null];
  expect(sortBy(keys, itself).slice(0, 2)).toEqual([-0, 0]);
});

// Few rows are compared and many are encoded, so each small case runs both ways.
describe.for([1, 200])('with each row %i times', (copies) => {
  function expectOrder(table, criteria, expected) {
    const count = expected.length;
    const repeated = Object.entries(table).map(([name, cells]) => [name, Array(copies).fill(cells).flat()]);
    const order = argsortBy(Object.fromEntries(repeated), criteria);
    expect([...order].filter((row) => row < count)).toEqual(expected);
  }

  test('null is last in both directions, or first, and is never the word "null"', () => {
    const city = ['Oslo', null, 'Lima'];
    const collator = new Intl.Collator('en');
    expectOrder({ city }, { key: 'city', collator }, [2, 0, 1]);
    expectOrder({ city }, { key: 'city', collator, descending: true }, [0, 2, 1]);
    expectOrder({ city }, { key: 'city', nulls: 'first', descending: true }, [1, 0, 2]);
  });

  test('the next criterion decides between strings that collate equal', () => {
    const collator = new Intl.Collator('en', { sensitivity: 'base' });
    expectOrder({ tree: ['ash', 'Ash', 'ash'], age: [3, 2, 1] }, [{ key: 'tree', collator }, 'age'], [2, 1, 0]);
  });

  test('the two zeros tie', () => {
    expectOrder({ change: [0, -0, 0], id: [1, 2, 3] }, ['change', 'id'], [0, 1, 2]);
    expect([...argsortBy({ change: Float32Array.of(0, -0, 0) }, 'change')]).toEqual([0, 1, 2]);
  });

  test('numbers come before Dates, text, false and true, and NaN follows in both directions', () => {
    const cell = [true, NaN, 'kiwi', null, new Date(0), 12, false, '', 3n];
    expectOrder({ cell }, 'cell', [8, 5, 4, 7, 2, 6, 0, 1, 3]);
    expectOrder({ cell }, { key: 'cell', descending: true }, [0, 6, 2, 7, 4, 5, 8, 1, 3]);
  });

  test('a value that is no cell is refused, even where no tie leads to it', () => {
    const rows = Array.from({ length: 3 * copies }, (_, i) => ({ id: Math.sin(i), tags: i === 2 ? ['a'] : 'b' }));
    for (const limit of [undefined, 0, 1]) {
      expect(() => orderBy(rows, ['id', 'tags'], { limit })).toThrow(/rows\[2\]\.tags must be a number.*got an Array/);
    }
  });
});

test('rows may be tuples, class instances, strings or null', () => {
  expect(
    orderBy(
      [
        [1, 'b'],
        [2, 'a'],
      ],
      1,
    ),
  ).toEqual([
    [2, 'a'],
    [1, 'b'],
  ]);
  expect(orderBy([new Set([1, 2]), null, new Set()], 'size')).toEqual([new Set(), new Set([1, 2]), null]);
  expect(orderBy(['pear', 'fig'], 'length')).toEqual(['fig', 'pear']);
  expect(orderBy([{}, { late: 1 }], 'late')).toEqual([{ late: 1 }, {}]);
  expect(orderBy([runInNewContext('new Date(1)'), 5], itself).map(Number)).toEqual([5, 1]);
});

test('no rows is no error, and no criteria keep the order', () => {
  expect([orderBy([], 'any'), [...argsortBy({}, 'any')], [...argsortBy({ any: [] }, 'any')]]).toEqual([[], [], []]);
  expect([orderBy([2, 1], []), [...argsortBy({ a: [2, 1] }, [])]]).toEqual([
    [2, 1],
    [0, 1],
  ]);
});

test('a key function sees each row once, in order, and may itself sort', () => {
  const rows = Array.from({ length: 500 }, (_, i) => i % 7);
  const seen = [];
  const keyOf = (row) => seen.push(row) && orderBy(words, itself, { limit: 7 })[row];
  orderBy(rows.slice(0, 20), [() => 0, keyOf]);
  orderBy(rows, [() => 0, (row) => seen.push(row)], { limit: 3 });
  expect(seen).toEqual([...rows.slice(0, 20), ...rows]);
});

test('out receives the order, and is left alone by a call that fails', () => {
  const out = Uint32Array.of(9, 9);
  expect(() => argsortBy({ a: [3, {}, 2] }, 'a', { limit: 2, out })).toThrow(TypeError);
  expect([...out]).toEqual([9, 9]);
  expect(argsortBy({ a: [3, 1, 2] }, 'a', { limit: 2, out })).toBe(out);
  expect([...out]).toEqual([1, 2]);
});

test('sortBy takes booleans, nulls and a collator', () => {
  expect(sortBy([true, null, false], itself)).toEqual([false, true, null]);
  expect(sortBy([1, NaN, null, 2], itself, { nulls: 'first', descending: true })).toEqual([null, 2, 1, NaN]);
  const collator = new Intl.Collator('sv');
  expect(sortBy(['öl', 'ägg', 'zon', 'år'], itself, { collator })).toEqual(['zon', 'år', 'ägg', 'öl']);
});
