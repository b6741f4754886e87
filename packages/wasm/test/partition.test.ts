// The phases of the sample sort as workers run them.
import {
  allocate,
  assertSameBits,
  createRandom,
  gather,
  keyTypes,
  makeKeys,
  PATTERNS,
  referenceArgsort,
  referenceSort,
} from '@bitonic/testkit';
import { kernelKind } from '@bitonic/wasm';
import { partitionChunk, partitionChunkInJavaScript, rowsOf, sortBucket } from '@bitonic/wasm/internal';
import { describe, expect, test } from 'vitest';

const like = (column) => new column.constructor(column.length);

/** The start and the end of each piece of each bucket. */
function boundsByBucket({ buckets, lengths, constant }) {
  const bounds = constant.map(() => []);
  let row = 0;
  for (const [piece, length] of lengths.entries()) {
    bounds[buckets[piece]].push(row, row + length);
    row += length;
  }
  return bounds;
}

describe.for([
  ['SIMD', partitionChunk],
  ['JavaScript', partitionChunkInJavaScript],
])('the %s partition', ([, partition]) => {
  test.for(keyTypes())('gives buckets of %s keys that sort into the whole, with every payload', (type) => {
    expect(kernelKind()).toBe('simd');
    const random = createRandom();
    for (const [index, pattern] of PATTERNS.entries()) {
      const payload = ['none', 'indices', 'values'][(index + type.length) % 3];
      const descending = random.below(2) === 0;
      const keys = makeKeys(type, 9001, pattern);
      const values = makeKeys(random.pick(['u8', 'i16', 'f32', 'f64']), keys.length, 'random-bits');
      const picks = Array.from({ length: random.pick([1, 2, 30, 255]) }, () => random.below(keys.length));
      const splitters = referenceSort(gather(keys, picks), { descending });
      const order = referenceArgsort(keys, { descending });
      const expected = {
        none: [referenceSort(keys, { descending })],
        indices: [order.map((position) => position + 7)],
        values: [gather(keys, order), gather(values, order)],
      }[payload];

      const input = payload === 'values' ? [keys, values] : [keys];
      const spare = [...input.map(like), ...(payload === 'indices' ? [allocate('u32', keys.length)] : [])];
      const output = expected.map(like);
      let start = 0;
      for (const bounds of boundsByBucket(partition({ payload, descending, input, output: spare }, splitters, 7))) {
        const end = bounds.reduce((sum, bound, at) => sum + (at % 2 ? bound : -bound), start);
        sortBucket({ payload, descending, input: spare, output: rowsOf(output, start, end) }, bounds);
        start = end;
      }
      for (const [column, sorted] of expected.entries()) assertSameBits(output[column], sorted);
    }
  });

  test('gives a repeated splitter a bucket to itself', () => {
    kernelKind();
    const columns = [Int32Array.of(9, 5, 4, 5, 6, 1, 7)];
    const sorting = { payload: 'none', descending: false, input: columns, output: columns };
    const { lengths, constant } = partition(sorting, Int32Array.of(5, 5, 5, 7), 0);
    expect(lengths).toEqual([2, 2, 0, 2, 1]);
    expect([constant[0], constant[1], constant[3], constant[4]]).toEqual([false, true, false, false]);
    expect([...columns[0]]).toEqual([4, 1, 5, 5, 6, 7, 9]);
  });
});
