import { createLocalCommunicators } from '@bitonic/parallel';
import { parallelSortRecords } from '@bitonic/parallel/internal';
import { assertSameBits, concat, createRandom, keyTypes, makeKeys, PATTERNS, referenceArgsort } from '@bitonic/testkit';
import { expect, test } from 'vitest';
import { repeat, split, sum } from './helpers.ts';

test('records of any length move whole and stably with a key at any offset, on 1 to 9 ranks', async () => {
  const random = createRandom();
  for (let trial = 0; trial < 150; trial++) {
    const counts = repeat(0, 1 + (trial % 9)).map(() => random.below(random.pick([1, 3, 40, 700])));
    const keyType = random.pick(keyTypes());
    const keys = makeKeys(keyType, sum(counts), random.pick([...PATTERNS, 'special', 'random-bits']), random.word());
    const width = keys.BYTES_PER_ELEMENT;
    const recordBytes = width + random.below(random.pick([1, 9, 100, 300]));
    const keyOffset = random.below(recordBytes - width + 1);
    const descending = random.below(2) === 0;

    const records = makeKeys('u8', keys.length * recordBytes, 'random', random.word());
    for (let i = 0; i < keys.length; i++) {
      records.set(new Uint8Array(keys.buffer, i * width, width), i * recordBytes + keyOffset);
    }
    const expected = new Uint8Array(records.length);
    referenceArgsort(keys, { descending }).forEach((from, to) => {
      expected.set(records.subarray(from * recordBytes, (from + 1) * recordBytes), to * recordBytes);
    });

    const lengths = counts.map((count) => count * recordBytes);
    const parts = split(records, lengths);
    const format = { keyType, recordBytes, keyOffset };
    const results = await Promise.all(
      createLocalCommunicators(counts.length).map((comm) =>
        parallelSortRecords(comm, parts[comm.rank], counts, format, descending),
      ),
    );
    expect(results.map(({ length }) => length)).toEqual(lengths);
    assertSameBits(concat(results), expected, `${JSON.stringify(format)} on [${counts}]`);
  }
});

test('records travel in one long message to each other rank', async () => {
  const [counts, recordBytes] = [repeat(3000, 3), 1000];
  const comms = createLocalCommunicators(3);
  const sent: number[] = [];
  const watched = {
    ...comms[0],
    exchange(sends, receives) {
      sent.push(...sends.map(({ bytes }) => bytes.length));
      return comms[0].exchange(sends, receives);
    },
  };
  const format = { keyType: 'u32', recordBytes, keyOffset: 1 };
  await Promise.all(
    comms.with(0, watched).map((comm) => {
      const records = makeKeys('u8', counts[0] * recordBytes, 'random', comm.rank + 1);
      return parallelSortRecords(comm, records, counts, format, false);
    }),
  );
  const long = sent.filter((length) => length >= recordBytes);
  expect(long.map((length) => length % recordBytes)).toEqual([0, 0]);
  expect(sum(long) / recordBytes / counts[0]).toBeCloseTo(2 / 3, 1);
});
