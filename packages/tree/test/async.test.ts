import { getEventListeners } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { createRandom } from '@bitonic/testkit';
import { expect, test } from 'vitest';
import { adaptiveSortAsync } from '../src/index.ts';
import { ALGORITHMS, byKey, counting, randomKeys, records, shuffled, upTo } from './helpers.ts';

/** Sorts with a comparator that answers all its open questions together, and returns the size of each batch. */
async function batchSizes(length, options) {
  const items = shuffled(createRandom(), length);
  const open = [];
  const sorting = adaptiveSortAsync(
    items,
    (a, b) => new Promise((resolve) => open.push(() => resolve(a - b))),
    options,
  );
  const sizes = [];
  for (await nextTurn(); open.length > 0; await nextTurn()) {
    sizes.push(open.length);
    for (const answer of open.splice(0)) answer();
  }
  expect(await sorting).toBe(items);
  expect(items).toEqual(upTo(length));
  return sizes;
}

test.each([
  [2, 1, 1],
  [16, 16, 72],
  [256, 64, 3084],
  [1024, 100, 16398],
])('%i items wait %i rounds for %i comparisons', async (length, roundCount, comparisons) => {
  const sizes = await batchSizes(length);
  expect([sizes.length, sizes.reduce((sum, size) => sum + size), Math.max(...sizes)]).toEqual([
    roundCount,
    comparisons,
    length / 2,
  ]);
});

test('other lengths wait no more rounds than the next power of two', async () => {
  expect((await batchSizes(100)).length).toBeLessThanOrEqual(49);
});

test.each([1, 5])('a concurrency of %i is reached and never passed', async (concurrency) => {
  expect(Math.max(...(await batchSizes(32, { concurrency })))).toBe(concurrency);
});

test.each(ALGORITHMS)('Algorithm %i is stable whatever the order of the answers', async (algorithm) => {
  const random = createRandom();
  const erratic = async (a, b) => {
    for (let delay = random.below(6); delay > 0; delay--) await undefined;
    return byKey(a, b);
  };
  for (const length of upTo(70)) {
    const items = records(randomKeys(random, length, 4));
    expect(await adaptiveSortAsync([...items], erratic, { algorithm })).toEqual(items.sort(byKey));
  }
});

test('an abort rejects while comparisons hang, starts no more, and leaves the items alone', async () => {
  const controller = new AbortController();
  const items = upTo(16).reverse();
  const answers = [];
  const compare = counting((a, b) => (compare.calls <= 20 ? a - b : new Promise((resolve) => answers.push(resolve))));
  const sorting = adaptiveSortAsync(items, compare, { concurrency: 2, signal: controller.signal });
  await nextTurn();
  controller.abort(new Error('stale'));
  await expect(sorting).rejects.toThrow('stale');
  for (const answer of answers) answer(1);
  await nextTurn();
  expect([compare.calls, items]).toEqual([22, upTo(16).reverse()]);
});

test('a signal that is already aborted stops even an empty sort', async () => {
  const compare = counting();
  for (const items of [[], [2, 1]]) {
    await expect(adaptiveSortAsync(items, compare, { signal: AbortSignal.abort() })).rejects.toMatchObject({
      name: 'AbortError',
    });
  }
  expect(compare.calls).toBe(0);
});

test('a finished sort leaves no listener on its signal', async () => {
  const { signal } = new AbortController();
  await adaptiveSortAsync([3, 1, 2], counting(), { signal });
  expect(getEventListeners(signal, 'abort')).toEqual([]);
});

test('the first failure rejects, and no further comparison starts', async () => {
  const items = upTo(64).reverse();
  const compare = counting(async (a, b) => {
    const call = compare.calls;
    await nextTurn();
    if (call <= 2) throw new Error(`failure ${call}`);
    return a - b;
  });
  await expect(adaptiveSortAsync(items, compare, { concurrency: 4 })).rejects.toThrow('failure 1');
  for (let turn = 0; turn < 5; turn++) await nextTurn();
  expect([compare.calls, items]).toEqual([4, upTo(64).reverse()]);
});

test('mistakes reject with an error that names them', async () => {
  const attempt = (options) => adaptiveSortAsync([2, 1], counting(), options);
  await expect(attempt({ concurrency: 0 })).rejects.toThrow(RangeError);
  await expect(attempt({ signal: new AbortController() })).rejects.toThrow(/signal must be an AbortSignal/);
  await expect(attempt({ limit: 2 })).rejects.toThrow(/Unknown option 'limit'/);
  await expect(adaptiveSortAsync([2, 1])).rejects.toThrow(/compare must be a function/);
  await expect(adaptiveSortAsync([2, 1], async () => {})).rejects.toThrow(/must be a number.*got undefined/);
});

test('an item added during the sort is not lost', async () => {
  const items = [3, 1, 2];
  const sorting = adaptiveSortAsync(items, counting());
  items.unshift(0);
  await expect(sorting).rejects.toThrow(/from length 3 to 4/);
  expect(items).toEqual([0, 3, 1, 2]);
});
