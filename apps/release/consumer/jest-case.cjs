const { createSorter, orderBy, SortError } = require('@bitonic/sort');
const { check } = require('./check.cjs');

// Jest runs a test in a realm of its own, while the arrays that workers send back belong to Node's.
test('sorts on this thread and on workers', async () => {
  expect(await check(['wasm', 'threads'])).toEqual(['sync', 'simd', 'threads']);
  expect(orderBy([{ name: 'fir' }, { name: 'elm' }], 'name')).toStrictEqual([{ name: 'elm' }, { name: 'fir' }]);
}, 400_000);

test('gets arrays of its own realm from workers', async () => {
  const keys = Int32Array.from({ length: 300_000 }, (_, i) => -i);
  const sorter = await createSorter({ backend: 'threads', threads: 2 });
  const results = [await sorter.argsort(keys), await sorter.topK(keys, 2), await sorter.merge([1, 3], [2])];
  sorter.dispose();
  expect(results[0]).toBeInstanceOf(Uint32Array);
  expect(results[0].every((index, i) => index === keys.length - 1 - i)).toBe(true);
  expect(results.slice(1)).toStrictEqual([{ keys: Int32Array.of(0, -1), indices: Uint32Array.of(0, 1) }, [1, 2, 3]]);
}, 400_000);

test('a default sorter needs no GPU, and one that does rejects with a SortError', async () => {
  const sorter = await createSorter();
  expect(await sorter.sort([2, 1])).toEqual([1, 2]);
  sorter.dispose();
  await expect(createSorter({ backend: 'webgpu' })).rejects.toBeInstanceOf(SortError);
}, 400_000);

test("a sorter pauses without setImmediate and MessageChannel, which Jest's jsdom environment lacks", async () => {
  Object.assign(globalThis, { setImmediate: undefined, MessageChannel: undefined });
  const rows = Array.from({ length: 300_000 }, (_, i) => ({ name: String(999_999 - i) }));
  const sorter = await createSorter({ backend: 'wasm' });
  expect((await sorter.orderBy(rows, 'name'))[0]).toBe(rows.at(-1));
  sorter.dispose();
}, 400_000);
