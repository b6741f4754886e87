import {
  assertSameBits,
  createRandom,
  gather,
  keyTypes,
  makeKeys,
  PATTERNS,
  referenceArgsort,
  referenceArgsortSegments,
  referenceSort,
  referenceSortSegments,
} from '@bitonic/testkit';
import { expect, test } from 'vitest';
import { javascriptKernels } from '../src/javascript/kernels.ts';
import { partitionKeys, partitionOrder } from '../src/partition.ts';

test.for(keyTypes())(
  'sorting each bucket of %s keys sorts them all, and both kernels find the same buckets',
  (type) => {
    const random = createRandom();
    for (const pattern of PATTERNS) {
      const descending = random.below(2) === 0;
      const source = makeKeys(type, 1001, pattern);
      const picks = Array.from({ length: random.pick([1, 2, 30, 255]) }, () => random.below(source.length));
      const splitters = referenceSort(gather(source, picks), { descending });

      const keys = source.slice();
      const bounds = partitionKeys(keys, splitters, descending);
      assertSameBits(referenceSortSegments(keys, bounds, { descending }), referenceSort(source, { descending }));
      const plain = source.slice();
      assertSameBits(javascriptKernels.partition(plain, splitters, descending), bounds);
      assertSameBits(plain, keys);

      const stable = partitionOrder(source, splitters, descending);
      const within = referenceArgsortSegments(gather(source, stable.order), stable.bounds, { descending });
      assertSameBits(gather(stable.order, within), referenceArgsort(source, { descending }));
      const order = new Uint32Array(source.length);
      assertSameBits(javascriptKernels.partition(source, splitters, descending, order), stable.bounds);
      assertSameBits(order, stable.order);
    }
  },
);

test('a repeated splitter gets a bucket to itself', () => {
  const keys = Int32Array.of(9, 5, 4, 5, 6, 1, 7);
  expect([...partitionKeys(keys, Int32Array.of(5, 5, 5, 7), false)]).toEqual([0, 2, 4, 4, 6, 7]);
  expect([...keys]).toEqual([4, 1, 5, 5, 6, 7, 9]);
});
