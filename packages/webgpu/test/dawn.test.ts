// One file and one device, since SwiftShader takes seconds to compile a pipeline. The device is in compatibility mode,
// whose limits are the lowest; Chromium's is an ordinary one.
import { requestDawnDevice } from '@bitonic/testkit/node';
import { afterAll, describe, expect, test } from 'vitest';
import { createGpuSorter } from '../src/index.ts';
import { conformance, recordingCases } from './support/cases.ts';
import { customCases } from './support/custom-cases.ts';
import { ALGORITHMS, patched, storageBuffer, withSorter } from './support/rig.ts';
import { segmentCases } from './support/segment-cases.ts';
import { rowCases, topKCases } from './support/top-k-cases.ts';

const device = await requestDawnDevice({}, { featureLevel: 'compatibility' });
afterAll(() => device.destroy());

test('the device has only 128 invocations a workgroup', () => {
  expect(device.limits.maxComputeInvocationsPerWorkgroup).toBe(128);
});

const light = { effort: 0.02, everyLengthTo: 64 };
for (const { name, run } of [
  ...ALGORITHMS.flatMap((algorithm) => [
    ...conformance(device, algorithm, light),
    ...recordingCases(device, algorithm),
  ]),
  ...conformance(device, 'top-k', light),
  ...topKCases(device).slice(0, 2),
  ...rowCases(device).slice(0, 1),
  ...segmentCases(device).slice(0, 1),
  ...customCases(device, 'adaptive'),
]) {
  test(name, run);
}

/** The names of the calls that `work` makes to the device's `create` methods. */
async function creations(work) {
  const made = [];
  const names = ['Buffer', 'BindGroup', 'ShaderModule', 'ComputePipeline', 'ComputePipelineAsync'];
  const spies = names.map((name) => {
    const original = device[`create${name}`].bind(device);
    return [`create${name}`, (descriptor) => made.push({ name, descriptor }) && original(descriptor)];
  });
  await patched(device, Object.fromEntries(spies), work);
  return made;
}

describe('at 2^20 u32 keys', () => {
  const count = 2 ** 20;
  const [keys, values, word] = [4 * count, 4 * count, 4].map((size) => storageBuffer(device, size));

  /** The workgroups of each dispatch that a call records. */
  function record(sorter, job) {
    const groups = [];
    const pass = device.createCommandEncoder().beginComputePass();
    const dispatchWorkgroups = (x, y = 1, z = 1) => groups.push(x * y * z);
    const spy = Object.defineProperties(pass, {
      dispatchWorkgroups: { value: dispatchWorkgroups },
      dispatchWorkgroupsIndirect: { value: () => groups.push('indirect') },
    });
    sorter.encode(spy, job);
    return groups;
  }

  test.each([
    ['bitonic on keys', { algorithm: 'bitonic' }, 16, 256 * 1024 - 1],
    ['bitonic with indices', { algorithm: 'bitonic', values: 'indices' }, 20, 256 * 1024 - 1],
    ['the trivial form', { tuning: { degree: 1 } }, 211, 256 * 1024 - 1],
    ['adaptive on keys', { algorithm: 'adaptive' }, 20, 8.5 * count],
    ['radix on pairs', { algorithm: 'radix', values: 'u32' }, 24, 9 * count],
  ])('%s stays within its dispatches and scratch, and reports both', async (_, options, dispatches, scratchBytes) => {
    let reported = 0;
    const made = await creations(() =>
      withSorter(device, { keyType: 'u32', capacity: count, ...options }, (sorter) => {
        const job = { keys, values: options.values && values };
        expect(record(sorter, { ...job, count }).length).toBe(sorter.cost(count).dispatches);
        expect(record(sorter, { ...job, count: word }).length).toBeLessThanOrEqual(dispatches);
        expect(sorter.cost(count).dispatches).toBeLessThanOrEqual(dispatches);
        expect(sorter.scratchBytes).toBeLessThanOrEqual(scratchBytes);
        reported = sorter.scratchBytes;
      }),
    );
    const buffers = made.filter(({ name }) => name === 'Buffer');
    expect(buffers.reduce((sum, { descriptor }) => sum + descriptor.size, 0)).toBe(reported);
  });

  test.each(ALGORITHMS)('%s allocates and compiles nothing for a new count on the same buffers', async (algorithm) => {
    const sorter = await createGpuSorter(device, { keyType: 'u32', capacity: count, values: 'u32', algorithm });
    const first = await creations(() => record(sorter, { keys, values, count }));
    expect(new Set(first.map(({ name }) => name))).toEqual(new Set(['BindGroup']));
    const again = () => [count, 5, 70_001].map((own) => record(sorter, { keys: { buffer: keys }, values, count: own }));
    expect(await creations(again)).toEqual([]);
    sorter.destroy();
  });

  test.each(ALGORITHMS)('%s does as little for 100 keys as a sorter made for 100', async (algorithm) => {
    const [large, small] = await Promise.all(
      [count, 100].map((capacity) =>
        withSorter(device, { keyType: 'u32', capacity, algorithm }, (sorter) => record(sorter, { keys, count: 100 })),
      ),
    );
    expect(large).toEqual(small);
    expect(Math.max(...large)).toBeLessThanOrEqual(2);
  });

  test('sorters of other capacities, directions and types of the same width share pipelines', async () => {
    await withSorter(device, { keyType: 'u32', capacity: count }, () => {});
    const options = { keyType: 'f32', capacity: 777_777, descending: true };
    const made = await creations(() => withSorter(device, options, () => {}));
    expect(new Set(made.map(({ name }) => name))).toEqual(new Set(['Buffer']));
  });
});
