// Top-k of a whole range and of rows, by each of its methods.
import { assertSameBits, concat, gather, guarded, makeKeys, referenceArgsort, typeOf } from '@bitonic/testkit';
import { createGpuTopK } from '../../src/index.ts';
import { namedCases, onDevice, onGpu } from './rig.ts';

const LENGTH = 9001;

/** Runs all the jobs in one submit, and checks that each writes its winners and nothing more. */
async function select(device, options, input, jobs, countOf = onGpu) {
  const { rowLength, smallest } = options;
  const selector = await createGpuTopK(device, { keyType: typeOf(input), capacity: input.length, ...options });
  const room = 1 + (rowLength ? Math.floor(input.length / rowLength) * Math.min(options.k, rowLength) : options.k);
  const outputs = jobs.map(() => [guarded(new input.constructor(room)), guarded(new Uint32Array(room))]);
  await onDevice(device, (encoder, place) => {
    for (const [index, { count, k }] of jobs.entries()) {
      const [topKeys, topIndices] = outputs[index].map(({ keys }) => place(keys));
      selector.encode(encoder, { keys: place(input), count: countOf(count, place), k, topKeys, topIndices });
    }
  });
  selector.destroy();
  for (const [index, { count, k = options.k }] of jobs.entries()) {
    const keys = input.subarray(0, count);
    const rows = rowLength
      ? Array.from({ length: Math.floor(keys.length / rowLength) }, (_, row) =>
          keys.subarray(row * rowLength, (row + 1) * rowLength),
        )
      : [keys];
    const best = rows.map((row) => referenceArgsort(row, { descending: !smallest }).subarray(0, k));
    const rest = room - best.reduce((sum, { length }) => sum + length, 0);
    const [topKeys, topIndices] = outputs[index];
    const what = `of ${count} with k of ${k} and ${JSON.stringify(options)}`;
    const winners = rows.map((row, at) => gather(row, best[at]));
    assertSameBits(topKeys.keys, concat([...winners, new input.constructor(rest)]), `top keys ${what}`);
    assertSameBits(topIndices.keys, concat([...best, new Uint32Array(rest)]), `top indices ${what}`);
    topKeys.assertGuards();
    topIndices.assertGuards();
  }
}

const asNumber = (count) => count;

export function topKCases(device) {
  return namedCases('top-k', {
    async 'writes the lesser of k and a count on the GPU, and nothing more'() {
      for (const most of [100, 300]) {
        await select(device, { k: most }, makeKeys('f32', LENGTH, 'special'), [
          ...[0, 1, most - 1, most, most + 1, 2048, 2049, LENGTH + 9].map((count) => ({ count })),
          ...[0, 1, 7].map((k) => ({ count: 5000, k })),
        ]);
      }
    },
    'finds the one best key': () => select(device, { k: 1 }, makeKeys('f32', LENGTH), [{ count: LENGTH }]),
    'breaks ties by index when k is large': () =>
      select(device, { k: 40_000 }, makeKeys('f32', 70_000, 'few-values'), [{ count: 70_000 }]),

    async 'takes as many levels of tiles as the count needs'() {
      const jobs = [16_384, 16_385, 131_073].map((count) => ({ count }));
      const input = makeKeys('f32', 131_073, 'special');
      for (const countOf of [onGpu, asNumber]) await select(device, { k: 256 }, input, jobs, countOf);
    },

    async 'writes its keys and indices to one buffer'() {
      const input = makeKeys('u32', LENGTH);
      for (const k of [64, 320]) {
        const selector = await createGpuTopK(device, { keyType: 'u32', capacity: LENGTH, k, smallest: true });
        const results = new Uint32Array(2 * k + 1).fill(LENGTH);
        await onDevice(device, (encoder, place) => {
          const [topKeys, topIndices, count] = [0, k, 2 * k].map((start) => place(results.subarray(start)));
          selector.encode(encoder, { keys: place(input), count, topKeys, topIndices });
        });
        selector.destroy();
        const best = referenceArgsort(input).subarray(0, k);
        assertSameBits(results, concat([gather(input, best), best, Uint32Array.of(LENGTH)]));
      }
    },
  });
}

export function rowCases(device) {
  /** Selects from three or more rows: by a number, and by counts on the GPU that are not whole rows. */
  async function checkRows(keyType, shapes) {
    for (const [rowLength, k] of shapes) {
      const whole = rowLength * Math.max(3, Math.ceil(4500 / rowLength));
      const input = makeKeys(keyType, whole + 1, 'special');
      const options = { rowLength, k, smallest: k % 2 === 1 };
      await select(device, { ...options, selfTest: true }, input, [{ count: whole }, { count: 0 }], asNumber);
      await select(device, options, input, [{ count: rowLength - 1 }, { count: 3 * rowLength - 1, k: k >> 1 }]);
    }
  }
  return namedCases('top-k of rows', {
    'that are longer than a tile': () =>
      checkRows('f32', [
        [2049, 1],
        [5000, 50],
        [9000, 512],
      ]),
    'that share a tile': () =>
      checkRows('f32', [
        [1, 1],
        [2, 5],
        [3, 2],
        [64, 8],
        [100, 100],
        [1025, 3],
        [2048, 1500],
      ]),
    'whose k is too large for tiles': () =>
      checkRows('f32', [
        [2049, 513],
        [4097, 5000],
      ]),
    'of 64-bit keys': () =>
      checkRows('f64', [
        [7, 3],
        [3000, 256],
        [1025, 257],
      ]),
    'that are longer than the capacity': () =>
      select(device, { rowLength: 5000, k: 2 }, makeKeys('f32', 100), [{ count: 100 }]),
  });
}
