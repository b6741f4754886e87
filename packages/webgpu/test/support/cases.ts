// Behaviour that every WebGPU implementation must show, as cases that need no test runner.
import {
  assertArgsort,
  assertSameBits,
  concat,
  gather,
  guarded,
  identity,
  makeKeys,
  referenceArgsort,
  referenceArgsortSegments,
  referenceSort,
} from '@bitonic/testkit';
import { conformanceCases } from '@bitonic/testkit/conformance';
import {
  KEY_TYPES,
  namedCases,
  onDevice,
  onGpu,
  patched,
  sorterSubject,
  sortOnce,
  topKSubject,
  withSorter,
} from './rig.ts';

/** Past two of the largest tiles, so that every kind of pass runs. */
const LENGTH = 9001;

/** The conformance suite for one algorithm, or for 'top-k'. */
export function conformance(device, algorithm, options) {
  const capacity = 20_000;
  const subject =
    algorithm === 'top-k' ? topKSubject(device, capacity) : sorterSubject(device, { algorithm, capacity });
  const sizes = { lengths: [37, 3000, LENGTH], edgeLengths: [16, 1024, 2048, 4096, 8192, 16384] };
  const cases = conformanceCases(subject, { keyTypes: KEY_TYPES, valueTypes: [], ...sizes, ...options });
  return cases.map(({ name, run }) => ({ name: `${algorithm}: ${name}`, run }));
}

/** Throws unless the first `count` pairs are the stable sort of `input`'s, and the rest are as they were. */
function assertSortedPrefix(input, keys, values, count) {
  const order = concat([referenceArgsort(input.subarray(0, count)), identity(input.length).subarray(count)]);
  assertSameBits(keys, gather(input, order), `keys at count ${count}`);
  assertSameBits(values, order, `values at count ${count}`);
}

/** Sorts a prefix of each count in one submit, and checks each. `countOf` gives the argument for a count. */
async function sortPrefixes(device, options, counts, countOf = (count, _place) => count) {
  const input = makeKeys('f32', options.capacity + 5, 'special');
  const jobs = counts.map((count) => ({ count, keys: guarded(input), values: guarded(identity(input.length)) }));
  await withSorter(device, { keyType: 'f32', values: 'u32', ...options }, (sorter) =>
    onDevice(device, (encoder, place) => {
      const pass = encoder.beginComputePass();
      for (const { count, keys, values } of jobs) {
        sorter.encode(pass, { keys: place(keys.keys), values: place(values.keys), count: countOf(count, place) });
      }
      pass.end();
    }),
  );
  for (const { count, keys, values } of jobs) {
    assertSortedPrefix(input, keys.keys, values.keys, Math.min(count, options.capacity));
    keys.assertGuards();
    values.assertGuards();
  }
}

/** How calls are recorded. These use only the pipelines that the conformance suite compiles. */
export function recordingCases(device, algorithm) {
  const options = { algorithm, capacity: LENGTH };
  return namedCases(algorithm, {
    'calls with different buffers and counts share one compute pass': () =>
      sortPrefixes(device, options, [LENGTH, 3, 0, 4097, 256]),

    'a count on the GPU is clamped to the capacity, and the tail is untouched': () =>
      sortPrefixes(device, options, [0, 1, 2, 100, 2049, 4097, LENGTH, LENGTH + 1, 2 ** 32 - 1], onGpu),

    async 'capacities of 0, 1 and 2 work'() {
      for (const capacity of [0, 1, 2]) {
        await sortPrefixes(device, { algorithm, capacity }, [capacity]);
        await sortPrefixes(device, { algorithm, capacity }, [0, 5], onGpu);
        await sortOnce(device, { algorithm, selfTest: true }, guarded(new Uint32Array(capacity)).keys);
      }
    },

    async 'keys, values and the count may share a buffer'() {
      const input = makeKeys('f32', LENGTH, 'special');
      // Each range but the last ends just before a multiple of 256 bytes.
      for (const [keysAt, valuesAt] of [
        [22, 9024],
        [9025, 23],
      ]) {
        const memory = new Uint32Array(2 * 9024 + 8).fill(5000);
        const keys = new Float32Array(memory.buffer, 4 * keysAt, LENGTH);
        const values = memory.subarray(valuesAt, valuesAt + LENGTH);
        keys.set(input);
        values.set(identity(LENGTH));
        await withSorter(device, { ...options, keyType: 'f32', values: 'u32' }, (sorter) =>
          onDevice(device, (encoder, place) =>
            sorter.encode(encoder, { keys: place(keys), values: place(values), count: place(memory.subarray(21)) }),
          ),
        );
        assertSortedPrefix(input, keys, values, 5000);
        for (const start of [keysAt, valuesAt]) memory.fill(5000, start, start + LENGTH);
        assertSameBits(memory, new Uint32Array(memory.length).fill(5000), 'the rest of the buffer');
      }
    },

    'passes its self-test': () =>
      withSorter(device, { ...options, keyType: 'f64', values: 'indices', descending: true, selfTest: true }, () => {}),
  });
}

/** Cases that cost too much on SwiftShader. */
export function featureCases(device, algorithm) {
  return namedCases(algorithm, {
    async 'sorts every count to 1,025, at every offset, in one submit'() {
      const counts = [...identity(1026)];
      const starts = counts.map((count) => (count * (count + 1)) / 2);
      const input = makeKeys('i32', starts[1025] + 1026, 'extremes');
      const [keys, values] = [input.slice(), new Uint32Array(input.length).fill(7)];
      await withSorter(device, { keyType: 'i32', capacity: 1025, values: 'indices', algorithm }, (sorter) =>
        onDevice(device, (encoder, place) => {
          const pass = encoder.beginComputePass();
          for (const count of counts) {
            const [ownKeys, ownValues] = [keys, values].map((array) => place(array.subarray(starts[count])));
            sorter.encode(pass, { keys: ownKeys, values: ownValues, count });
          }
          pass.end();
        }),
      );
      // One guard word follows each range.
      const ranges = counts.map((count) => input.subarray(starts[count], starts[count] + count));
      const guards = counts.map((count) => input.subarray(starts[count] + count, starts[count] + count + 1));
      assertSameBits(keys, concat(ranges.flatMap((range, count) => [referenceSort(range), guards[count]])));
      assertSameBits(
        values,
        concat(ranges.flatMap((range) => [referenceArgsort(range), Uint32Array.of(7)])),
        'indices',
      );
    },

    async 'sorts across many levels'() {
      await sortPrefixes(device, { algorithm, capacity: 2 ** 17 + 77 }, [2 ** 17 + 77, 40_000]);
      await sortPrefixes(device, { algorithm, capacity: 2 ** 17 + 77 }, [2 ** 17 + 1], onGpu);
    },

    async 'stays within a low limit of workgroups a dimension'() {
      const most = 5;
      const { maxBufferSize, maxStorageBufferBindingSize } = device.limits;
      const limits = { maxBufferSize, maxStorageBufferBindingSize, maxComputeWorkgroupsPerDimension: most };
      const prototype = GPUComputePassEncoder.prototype;
      const original = prototype.dispatchWorkgroups;
      let deepest = 0;
      function dispatchWorkgroups(...grid) {
        if (Math.max(...grid) > most) throw new Error(`a grid of ${grid} is over the limit`);
        deepest = Math.max(deepest, grid[1] ?? 1);
        return original.apply(this, grid);
      }
      const options = { algorithm, capacity: 13_001 };
      await patched(device, { limits }, async () => {
        await patched(prototype, { dispatchWorkgroups }, () => sortPrefixes(device, options, [13_001]));
        await sortPrefixes(device, options, [13_001, 12_000], onGpu);
      });
      if (deepest < 2) throw new Error('no grid had a second row');
    },

    async 'keyBits gives the same order in either direction'() {
      for (const [keyType, keyBits] of [
        ['u32', 1],
        ['u32', 16],
        ['u32', 17],
        ['u64', 40],
      ]) {
        const below = keyType === 'u64' ? 2n ** BigInt(keyBits) : 2 ** keyBits;
        const input = makeKeys(keyType, LENGTH, 'random-bits').map((key) => key % below);
        for (const descending of [false, true]) {
          const [keys, values] = [input.slice(), identity(LENGTH)];
          await sortOnce(device, { algorithm, keyBits, descending, values: 'u32', selfTest: true }, keys, values);
          assertArgsort(input, values, { descending });
          assertSameBits(keys, gather(input, values));
        }
      }
    },

    async 'keys that break the promise of keyBits are all kept'() {
      const input = makeKeys('u32', LENGTH);
      const keys = input.slice();
      await sortOnce(device, { algorithm, keyBits: 8 }, keys);
      assertSameBits(keys.sort(), referenceSort(input));
    },

    async 'an unstable sort keeps each value with its key, even keys that equal the padding'() {
      const input = makeKeys('u32', LENGTH, 'extremes');
      for (const mode of ['u32', 'indices']) {
        const [keys, values] = [input.slice(), identity(LENGTH)];
        await sortOnce(device, { algorithm, stable: false, values: mode, selfTest: true }, keys, values);
        assertSameBits(keys, referenceSort(input));
        assertSameBits(gather(input, values), keys, 'the keys of the values');
        assertSameBits(values.sort(), identity(LENGTH), 'the set of values');
      }
    },

    async 'segments carry values, give absolute indices, and stop at a count on the GPU'() {
      const input = makeKeys('f32', LENGTH, 'special');
      const offsets = Uint32Array.of(3, 3, 4, 40, 41, 5000, 5000, 8000, 12_000);
      const order = referenceArgsortSegments(
        input,
        offsets.map((offset) => Math.min(offset, 8500)),
        {},
      );
      for (const mode of ['u32', 'indices']) {
        const payload = makeKeys('u32', LENGTH);
        const [keys, values] = [input.slice(), payload.slice()];
        const options = { keyType: 'f32', capacity: LENGTH, algorithm, values: mode, segmented: true, selfTest: true };
        await withSorter(device, options, (sorter) =>
          onDevice(device, (encoder, place) => {
            const segments = { offsets: place(offsets), count: offsets.length - 1 };
            sorter.encode(encoder, { keys: place(keys), values: place(values), count: onGpu(8500, place), segments });
          }),
        );
        assertSameBits(keys, gather(input, order));
        const moved =
          mode === 'u32' ? gather(payload, order) : concat([order.subarray(0, 8500), payload.subarray(8500)]);
        assertSameBits(values, moved, mode);
      }
    },
  });
}

export function autoCases(device) {
  return namedCases('auto', {
    async 'sorts counts on both sides of its cut-over'() {
      const counts = [1, 1000, 16_384, 16_385, 20_000];
      await sortPrefixes(device, { capacity: 20_000 }, counts);
      await sortPrefixes(device, { capacity: 20_000 }, counts, onGpu);
    },

    async 'counts whole tiles of one digit'() {
      const input = Uint32Array.from({ length: 20_480 }, (_, index) => 0x01010101 * (255 - (index >> 12)));
      const [keys, values] = [input.slice(), identity(input.length)];
      await sortOnce(device, { values: 'u32' }, keys, values);
      assertSortedPrefix(input, keys, values, input.length);
    },
  });
}

export function degreeCases(device) {
  return [1, 2, 3, 4].map((degree) => ({
    name: `bitonic: degree ${degree} sorts with no tiles`,
    async run() {
      const options = { tuning: { degree }, capacity: 1500 };
      await sortPrefixes(device, options, [2, 3, 5, 9, 17, 255, 1024, 1025, 1500]);
      await sortPrefixes(device, options, [7, 1111], onGpu);
    },
  }));
}
