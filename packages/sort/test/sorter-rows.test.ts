import { argsort, argsortBy, createSorter, type Sorter } from '@bitonic/sort';
import { createRandom, makeTexts } from '@bitonic/testkit';
import { startDawn } from '@bitonic/testkit/node';
import { tableFromArrays } from 'apache-arrow';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { assertSameOrder, referenceOrder, rowsOf } from './fixtures/reference-rows.ts';

const random = createRandom();
const collator = new Intl.Collator('sv');

function makeTable(length) {
  return {
    word: makeTexts('few words', length, random).map((word, row) => (row % 9 === 0 ? null : word)),
    size: Float64Array.from({ length }, () => random.below(9) / 7),
    url: makeTexts('URLs', length, random),
  };
}
const criteria = [{ key: 'word', nulls: 'first', collator }, { key: 'size', descending: true }, { key: 'url' }];

describe.for(['wasm', 'threads', 'webgpu'])("a sorter on '%s'", (backend) => {
  let sorter: Sorter;
  beforeAll(async () => {
    await startDawn();
    sorter = await createSorter({ backend, threads: 2, algorithm: backend === 'webgpu' ? 'abisort' : 'auto' });
  });
  afterAll(() => sorter.dispose());

  test('orders rows, columns and Arrow tables as a comparator does', async () => {
    const table = makeTable(backend === 'webgpu' ? 600 : 9000);
    const rows = rowsOf(table);
    const expected = referenceOrder(table, criteria);
    const out = new Uint32Array(rows.length);
    expect(await sorter.argsortBy(table, criteria, { out })).toBe(out);
    assertSameOrder(out, expected, 'columns');
    assertSameOrder(await sorter.argsortBy(tableFromArrays(table), criteria), expected, 'Arrow');
    const first = Array.from(expected.subarray(0, 5), (row) => rows[row]);
    assertSameOrder(await sorter.orderBy(rows, criteria, { limit: 5 }), first, 'rows');
  });
});

describe('work on the calling thread', () => {
  const table = makeTable(30_000);
  const rows = rowsOf(table);
  const sortedUrls = table.url.toSorted();
  const longTexts = makeTexts('long prefix', 9000, random);
  const words = makeTexts('words', 60_000, random);
  const calls = {
    orderBy: [
      (sorter, options) => sorter.orderBy(rows, 'url', options).then((all) => all.map(({ url }) => url)),
      sortedUrls,
    ],
    argsortBy: [(sorter, options) => sorter.argsortBy(table, criteria, options), referenceOrder(table, criteria)],
    sortBy: [(sorter, options) => sorter.sortBy([...table.url], (url) => url, options), sortedUrls],
    'sort by code unit': [(sorter, options) => sorter.sort([...table.url], options), sortedUrls],
    'sort by comparisons': [(sorter, options) => sorter.sort([...longTexts], options), longTexts.toSorted()],
    'sort by a collator': [
      (sorter, options) => sorter.sort([...words], { collator, ...options }),
      words.toSorted(collator.compare),
    ],
  };

  let sorter: Sorter;
  beforeAll(async () => {
    sorter = await createSorter({ backend: 'wasm' });
    // On a clock that leaps, every pause is due, however fast the machine is.
    let now = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
  });
  afterAll(() => {
    vi.restoreAllMocks();
    sorter.dispose();
  });

  test.for(Object.keys(calls))('%s lets other sorts run in between, and reports rising progress', async (name) => {
    const [call, expected] = calls[name];
    let turns = 0;
    let timer = setImmediate(function otherWork() {
      argsort(table.url.slice(0, 300));
      argsortBy({ size: table.size }, 'size', { limit: 300 });
      turns++;
      timer = setImmediate(otherWork);
    });
    const progress = [];
    const result = await call(sorter, { onProgress: (share) => progress.push(share) }).finally(() =>
      clearImmediate(timer),
    );
    assertSameOrder(result, expected, name);
    expect(turns).toBeGreaterThan(8);
    expect(progress).toEqual([...new Set(progress)].sort((a, b) => a - b));
    expect(progress.filter((share) => share > 0 && share < 0.9).length).toBeGreaterThan(2);
    expect(progress.at(-1)).toBe(1);
  });

  test('a signal stops the reading of rows, and leaves them as they were', async () => {
    const controller = new AbortController();
    const items = [...rows];
    let read = 0;
    const keyOf = ({ url }) => {
      if (read++ === 0) setImmediate(() => controller.abort());
      return url;
    };
    await expect(sorter.sortBy(items, keyOf, { signal: controller.signal })).rejects.toThrow(/abort/);
    await sorter.sort([]);
    expect(read).toBeLessThan(rows.length / 2);
    assertSameOrder(items, rows, 'the items');
  });

  test('rows that are resized during the call are refused', async () => {
    const items = [...rows];
    await expect(sorter.orderBy(items, 'url', { onProgress: (share) => share > 0 && items.pop() })).rejects.toThrow(
      /rows was resized/,
    );
  });
});
