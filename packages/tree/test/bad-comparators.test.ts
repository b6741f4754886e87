import { createRandom } from '@bitonic/testkit';
import { describe, expect, test } from 'vitest';
import { adaptiveMerge, adaptiveSort, adaptiveSortAsync, planStream, runStream } from '../src/index.ts';
import { bitonic, byValue, counting, upTo } from './helpers.ts';

const CALLS = {
  'adaptiveSort, Algorithm 1': (items, compare) => adaptiveSort(items, compare, { algorithm: 1 }),
  'adaptiveSort, Algorithm 3': adaptiveSort,
  adaptiveMerge,
  adaptiveSortAsync,
  runStream: (items, compare) => runStream(planStream(items.length), items, compare),
};

describe.each(Object.entries(CALLS))('%s', (_, call) => {
  test('leaves the items as they were, whichever comparison throws', async () => {
    const input = bitonic(createRandom(), upTo(19));
    const honest = counting();
    await call([...input], honest);
    for (let fatal = 1; fatal <= honest.calls; fatal++) {
      const items = [...input];
      const compare = counting((a, b) => {
        if (compare.calls === fatal) throw new Error('no answer');
        return a - b;
      });
      await expect(async () => call(items, compare)).rejects.toThrow('no answer');
      expect(items).toEqual(input);
    }
  });

  test('keeps every item when the comparator lies', async () => {
    const random = createRandom();
    for (const length of upTo(80)) {
      for (const lie of [() => 1, () => -1, () => random.pick([-1, 0, 1, NaN])]) {
        const items = bitonic(random, upTo(length));
        // The first n answers are true, so that a merge gets past its check of the sequence.
        const compare = counting((a, b) => (compare.calls <= length ? a - b : lie()));
        await call(items, compare);
        expect(items.sort(byValue)).toEqual(upTo(length));
      }
    }
  });
});
