// Segments that are sorted by their length: in slots of a tile, and by merging.
import {
  assertSameBits,
  createRandom,
  gather,
  guarded,
  identity,
  makeKeys,
  referenceArgsortSegments,
  typeOf,
} from '@bitonic/testkit';
import { namedCases, onDevice, onGpu, patched, withSorter } from './rig.ts';

/** The offsets of segments of these lengths, from `first`. */
export function offsetsOf(lengths, first = 0) {
  let end = first;
  return Uint32Array.from([0, ...lengths], (length) => (end += length));
}

/** Each power of two up to 2^bits, one less and one more. */
const roundPowers = (bits) => [...identity(bits + 1)].flatMap((bit) => [2 ** bit + 1, 2 ** bit - 1, 2 ** bit]);

/** Sorts copies of `input` and of its indices in one pass for each count, and resolves to them. */
async function sortCopies(device, options, input, offsets, counts = [input.length]) {
  const payload = options.values === 'u32' ? identity(input.length) : new Uint32Array(input.length).fill(7);
  const jobs = counts.map(() => ({ keys: guarded(input), values: guarded(payload) }));
  await withSorter(device, { keyType: typeOf(input), capacity: input.length, segmented: true, ...options }, (sorter) =>
    onDevice(device, (encoder, place) => {
      const segments = { offsets: place(guarded(offsets).keys), count: offsets.length - 1 };
      for (const [index, { keys, values }] of jobs.entries()) {
        const count = counts.length > 1 ? onGpu(counts[index], place) : counts[index];
        sorter.encode(encoder, {
          keys: place(keys.keys),
          values: options.values && place(values.keys),
          count,
          segments,
        });
      }
    }),
  );
  for (const range of jobs.flatMap(Object.values)) range.assertGuards();
  return jobs.map(({ keys, values }) => ({ keys: keys.keys, values: values.keys }));
}

async function checkSegments(device, options, keyType, lengths) {
  const offsets = offsetsOf(lengths, 3);
  // Keys alone order NaNs by their payload, which the reference's indices do not.
  const input = makeKeys(keyType, offsets.at(-1) + 5, options.values ? 'special' : 'extremes');
  const order = referenceArgsortSegments(input, offsets, { descending: options.descending });
  const [{ keys, values }] = await sortCopies(device, options, input, offsets);
  assertSameBits(keys, gather(input, order));
  if (options.values) assertSameBits(values, order, 'values');
}

export function segmentCases(device) {
  const random = createRandom();
  const ragged = (count, most) => Array.from({ length: count }, () => random.below(most + 1));
  return namedCases('segments', {
    'of every class of length, with values': () => checkSegments(device, { values: 'u32' }, 'f32', roundPowers(13)),
    'of every class of length, alone': () => checkSegments(device, { descending: true }, 'i32', roundPowers(14)),
    'of 64-bit keys, with indices': () => checkSegments(device, { values: 'indices' }, 'f64', roundPowers(12)),

    async 'that keep the promise of maxSegmentLength'() {
      for (const most of [0, 1, 2, 5, 32, 2000, 2048, 2049]) {
        const lengths = [most, ...ragged(Math.ceil(9000 / (most + 1)), most)];
        await checkSegments(device, { values: 'indices', maxSegmentLength: most, selfTest: true }, 'f32', lengths);
      }
    },

    async 'that fill the list of their class'() {
      for (const length of [2, 5, 9, 1025, 2049]) {
        await checkSegments(device, { values: 'u32' }, 'f32', new Array(Math.ceil(9000 / length)).fill(length));
      }
    },

    'that far outnumber the keys': () =>
      checkSegments(device, { values: 'u32' }, 'f32', [...new Array(3000).fill(0), 7, ...new Array(999).fill(0), 2]),

    async 'that break the promise keep their keys, and the others are sorted'() {
      const offsets = offsetsOf([20, 33, 32, 5000, 9]);
      const input = makeKeys('f32', offsets.at(-1));
      const [{ keys, values }] = await sortCopies(device, { values: 'u32', maxSegmentLength: 32 }, input, offsets);
      assertSameBits(keys, gather(input, values));
      const expected = referenceArgsortSegments(input, offsets, {});
      for (const order of [values, expected])
        for (const at of [1, 3]) order.subarray(offsets[at], offsets[at + 1]).sort();
      assertSameBits(values, expected, 'values');
    },

    async 'whose offsets fall lose nothing'() {
      const input = makeKeys('f32', 9000);
      const offsets = Uint32Array.from({ length: 600 }, (_, index) => (index % 2) * random.below(9000));
      const [{ keys, values }] = await sortCopies(device, { values: 'u32' }, input, offsets);
      assertSameBits(keys, gather(input, values));
      assertSameBits(values.sort(), identity(9000), 'the set of values');
    },

    async 'stop at each count on the GPU, within a low limit of workgroups a dimension'() {
      const offsets = offsetsOf([...ragged(200, 60), 13_000, 70]);
      const input = makeKeys('f32', offsets.at(-1), 'special');
      const counts = [input.length, 0, 100, 9000, 1, 12_000];
      const { maxBufferSize, maxStorageBufferBindingSize } = device.limits;
      const limits = { maxBufferSize, maxStorageBufferBindingSize, maxComputeWorkgroupsPerDimension: 3 };
      const results = await patched(device, { limits }, () =>
        sortCopies(device, { values: 'u32' }, input, offsets, counts),
      );
      for (const [index, count] of counts.entries()) {
        const order = referenceArgsortSegments(
          input,
          offsets.map((offset) => Math.min(offset, count)),
          {},
        );
        assertSameBits(results[index].keys, gather(input, order), `keys at count ${count}`);
        assertSameBits(results[index].values, order, `values at count ${count}`);
      }
    },
  });
}
