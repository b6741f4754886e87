import { argsortBy } from '@bitonic/sort';
import { createRandom, makeTexts } from '@bitonic/testkit';
import * as arrow from 'apache-arrow';
import { expect, test } from 'vitest';
import { assertSameOrder, referenceOrder } from './fixtures/reference-rows.ts';

const random = createRandom();
const { below, pick } = random;

const near =
  (...centres) =>
  () =>
    pick(centres) + BigInt(below(7) - 3);
const among =
  (...values) =>
  () =>
    pick(values);
const texts = makeTexts('hard to collate', 500, random).concat('😀', '\uff5e', '\ufeffa', '\0', 'x'.repeat(99));
const floats = among(0, -0, NaN, 1.5, -2, 2 ** -24, 2 ** -14, -65504, Infinity, -Infinity);

function validity(cells) {
  const nullBitmap = new Uint8Array((cells.length + 7) >> 3);
  for (const [i, cell] of cells.entries()) if (cell !== null) nullBitmap[i >> 3] |= 1 << (i & 7);
  return { nullBitmap, length: cells.length, nullCount: cells.filter((cell) => cell === null).length };
}

/** Builds a chunk from exact integers, which the builders of apache-arrow would round. Nulls lie on junk. */
function integers(type, bits, next) {
  function build(cells) {
    const bytes = new Uint8Array((cells.length * bits) / 8).map((_, at) =>
      Number(BigInt.asUintN(8, (cells[Math.floor(at / (bits / 8))] ?? BigInt(at * 77)) >> BigInt((at * 8) % bits))),
    );
    return arrow.makeData({ type, data: new type.ArrayType(bytes.buffer), ...validity(cells) });
  }
  return { next, build };
}

const built = (type, next) => ({ next, build: (cells) => arrow.vectorFromArray(cells, type).data[0] });

/** Each chunk has a dictionary of its own, with an unused entry, and with a null entry beside its null indices. */
function dictionary(values, Indices) {
  const indexType = new Indices();
  const id = below(1e9);
  function build(cells) {
    const entries = [values.next(), ...new Set(cells)];
    const entryChunks = [entries.slice(0, 1), entries.slice(1)].map(values.build);
    const indices = cells.map((cell) =>
      cell === null && below(2) ? null : entries.findLastIndex((entry) => Object.is(entry, cell) || entry === cell),
    );
    const data = indexType.ArrayType.from(indices, (index) => index ?? 99);
    const type = new arrow.Dictionary(entryChunks[0].type, indexType, id);
    return arrow.makeData({ type, data, dictionary: new arrow.Vector(entryChunks), ...validity(indices) });
  }
  return { next: values.next, build };
}

const utf8 = built(new arrow.Utf8(), () => pick(texts));
const TYPES = {
  Null: { next: () => null, build: ({ length }) => arrow.makeData({ type: new arrow.Null(), length }) },
  Bool: built(new arrow.Bool(), among(true, false)),
  Int8: integers(new arrow.Int8(), 8, near(-125n, 0n, 124n)),
  Uint16: integers(new arrow.Uint16(), 16, near(3n, 65532n)),
  Int32: integers(new arrow.Int32(), 32, near(0n, 2n ** 31n - 4n, 3n - 2n ** 31n)),
  Uint32: integers(new arrow.Uint32(), 32, near(3n, 2n ** 31n)),
  'small Int64': integers(new arrow.Int64(), 64, near(0n)),
  Int64: integers(new arrow.Int64(), 64, near(0n, 2n ** 32n, 2n ** 62n, -(2n ** 62n))),
  Uint64: integers(new arrow.Uint64(), 64, near(3n, 2n ** 63n)),
  Float16: built(new arrow.Float16(), floats),
  Float32: built(new arrow.Float32(), floats),
  Float64: built(new arrow.Float64(), () => floats() * (1 + below(3) * Number.EPSILON)),
  'small Decimal128': integers(new arrow.Decimal(2, 38, 128), 128, near(0n, 50n)),
  Decimal128: integers(new arrow.Decimal(2, 38, 128), 128, near(0n, 2n ** 64n, -(2n ** 96n), 10n ** 37n)),
  Decimal256: integers(new arrow.Decimal(2, 76, 256), 256, near(0n, 2n ** 128n, -(10n ** 75n))),
  DateDay: integers(new arrow.DateDay(), 32, near(0n, 20_000n)),
  DateMillisecond: integers(new arrow.DateMillisecond(), 64, near(0n, 2n ** 41n)),
  TimeSecond: integers(new arrow.TimeSecond(), 32, near(3n, 80_000n)),
  TimeNanosecond: integers(new arrow.TimeNanosecond(), 64, near(3n, 8n * 10n ** 13n)),
  TimestampNanosecond: integers(new arrow.TimestampNanosecond(), 64, near(-(10n ** 18n), 17n * 10n ** 17n)),
  DurationMicrosecond: integers(new arrow.DurationMicrosecond(), 64, near(0n, -(2n ** 60n))),
  Utf8: utf8,
  'Utf8 in ASCII': built(new arrow.Utf8(), among('', 'AMS', 'SFO', 'SF', 'ams')),
  LargeUtf8: built(new arrow.LargeUtf8(), () => pick(texts)),
  'Dictionary of Utf8': dictionary(utf8, arrow.Int16),
  'Dictionary of Int64': dictionary(integers(new arrow.Int64(), 64, near(0n, 2n ** 60n)), arrow.Uint8),
};

/** A sliced table of several batches, and the cells that it holds. */
function makeTable(names, lengths) {
  const nullShare = pick([0, 0.2]);
  const chunks = lengths.map((length) =>
    names.map((name) => Array.from({ length }, () => (random.unit() < nullShare ? null : TYPES[name].next()))),
  );
  const vectors = names.map((name, i) => [
    `c${i}`,
    new arrow.Vector(chunks.map((chunk) => TYPES[name].build(chunk[i]))),
  ]);
  const [start, end] = [below(lengths[0]), -1 - below(3)];
  const cells = names.map((_, i) => [`c${i}`, chunks.flatMap((chunk) => chunk[i]).slice(start, end)]);
  return { table: new arrow.Table(Object.fromEntries(vectors)).slice(start, end), cells: Object.fromEntries(cells) };
}

test.for(Object.keys(TYPES))('%s columns, chunked and sliced, are ordered as their cells are', (name) => {
  for (const lengths of [
    [9, 4],
    [13, 1, 300, 70],
    [40, 600],
    [21, 4200],
  ]) {
    const names = [name, pick(Object.keys(TYPES)), name].slice(0, 1 + below(3));
    const { table, cells } = makeTable(names, lengths);
    const criteria = names.map((_, i) => ({
      key: `c${i}`,
      descending: below(2) === 0,
      nulls: pick(['first', 'last']),
      collator: pick([undefined, undefined, new Intl.Collator('en', { sensitivity: 'base' })]),
    }));
    const expected = referenceOrder(cells, criteria);
    const limit = 1 + below(3);
    assertSameOrder(argsortBy(table, criteria), expected, names.join());
    assertSameOrder(argsortBy(table, criteria, { limit }), expected.slice(0, limit), `the first of ${names}`);
  }
});

test('junk under nulls does not order them', () => {
  const data = arrow.makeData({
    type: new arrow.Int32(),
    data: Int32Array.of(5, 9, 2, 1),
    ...validity([5, null, null, 1]),
  });
  expect([...argsortBy(new arrow.Table({ n: new arrow.Vector([data]) }), 'n')]).toEqual([3, 0, 1, 2]);
});

test('decimals get an index each, in a Table, a RecordBatch and an object of Vectors', () => {
  const sum = new arrow.Vector([TYPES.Decimal128.build([50n, -7n, 9n])]);
  const table = new arrow.Table({ sum });
  for (const source of [table, table.batches[0], { sum }]) expect([...argsortBy(source, 'sum')]).toEqual([1, 2, 0]);
});

test('a stream whose dictionary grows from batch to batch is ordered', () => {
  const cells = makeTexts('words', 300, random);
  const type = new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32());
  const vectors = [...arrow.builderThroughIterable({ type, highWaterMark: 50 })(cells)];
  const word = new arrow.Vector(vectors.flatMap(({ data }) => data));
  const table = arrow.tableFromIPC(arrow.tableToIPC(new arrow.Table({ word })));
  expect(table.batches.length).toBeGreaterThan(1);
  assertSameOrder(argsortBy(table, 'word'), referenceOrder({ word: cells }, [{ key: 'word' }]), 'words');
});

test('other types are refused by column and type, and unknown names with the names there are', () => {
  const tags = arrow.vectorFromArray([['a']], new arrow.List(new arrow.Field('item', new arrow.Utf8())));
  const table = new arrow.Table({
    id: arrow.makeVector(Int8Array.of(1)),
    tags,
    place: arrow.vectorFromArray([{ x: 1 }]),
  });
  expect(() => argsortBy(table, ['id', 'tags'])).toThrow(TypeError);
  expect(() => argsortBy(table, ['id', 'tags'])).toThrow(/'tags' has the Arrow type List</);
  expect(() => argsortBy(table, 'place')).toThrow(/'place' has the Arrow type Struct</);
  expect(() => argsortBy(table, 'numRows')).toThrow(/No column has the name 'numRows'.*'id', 'tags', 'place'/);
  expect([...argsortBy(table.slice(0, 0), 'id'), ...argsortBy(new arrow.Table(), 'id')]).toEqual([]);
});
