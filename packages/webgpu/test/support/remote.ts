// What Deno and Chromium run. Each function hands back a report of its cases.
import { assertSameBits } from '@bitonic/testkit';
import { runCases } from '@bitonic/testkit/conformance';
import { createGpuSorter, createGpuTopK, maxGpuCapacity } from '../../src/index.ts';
import { readBuffer } from '../../src/internal.ts';
import { autoCases, conformance, degreeCases, featureCases, recordingCases } from './cases.ts';
import { countCases } from './count-cases.ts';
import { badCustomCases, customCases, customSegmentsCase, largeKeyCase } from './custom-cases.ts';
import { ALGORITHMS, sortOnce, storageBuffer } from './rig.ts';
import { segmentCases } from './segment-cases.ts';
import { selfTestCases } from './self-test-cases.ts';
import { rowCases, topKCases } from './top-k-cases.ts';

const newDevice = async () => (await navigator.gpu.requestAdapter()).requestDevice();

function limitCase(device) {
  return {
    name: 'sorts 2^25 keys, which fill a binding',
    async run() {
      const options = { keyType: 'u32', keyBits: 8 };
      const keys = new Uint32Array(maxGpuCapacity(device, options));
      const counts = new Uint32Array(256);
      for (let i = 0; i < keys.length; i++) {
        keys[i] = Math.imul(i, 0x9e3779b1) >>> 24;
        counts[keys[i]]++;
      }
      await sortOnce(device, options, keys);
      const expected = new Uint32Array(2 ** 25);
      counts.reduce((start, count, key) => expected.fill(key, start, start + count) && start + count, 0);
      assertSameBits(keys, expected);
    },
  };
}

const lossCase = {
  name: 'a destroyed device gives SortErrors, even if its pipelines are cached',
  async run() {
    const small = { keyType: 'u32', capacity: 8, tuning: { degree: 1 } };
    const custom = { bytes: 4, wgsl: 'alias Key = u32; fn less(a: Key, b: Key) -> bool { return a < b; }' };
    for (const work of [
      (device) => createGpuSorter(device, { keyType: 'u32', capacity: 0 }),
      (device) => createGpuSorter(device, small),
      (device) => createGpuSorter(device, { ...small, keyType: custom }),
      (device) => createGpuTopK(device, { keyType: 'u32', capacity: 8, k: 0 }),
      (device, buffer) => readBuffer(device, buffer, 16),
    ]) {
      const device = await newDevice();
      const buffer = storageBuffer(device, 16);
      await createGpuSorter(device, small);
      device.destroy();
      const outcome = await work(device, buffer).catch((error) => error);
      if (outcome.code !== 'device-lost') throw new Error(`${work} gave ${outcome}`);
    }
  },
};

export async function runOnWgpu(part) {
  const device = await newDevice();
  if (part === 'top-k')
    return runCases([...conformance(device, part, { effort: 0.03 }), ...topKCases(device), ...rowCases(device)]);
  if (part === 'auto') {
    return runCases([
      ...autoCases(device),
      ...segmentCases(device),
      customSegmentsCase(device),
      ...selfTestCases(device),
      ...countCases(await newDevice()),
    ]);
  }
  if (part === 'options') {
    return runCases([
      ...degreeCases(device),
      ...badCustomCases(device),
      largeKeyCase(device),
      limitCase(device),
      lossCase,
    ]);
  }
  return runCases([
    ...conformance(device, part, { effort: 0.06, everyLengthTo: 64 }),
    ...recordingCases(device, part),
    ...featureCases(device, part),
    ...(part === 'radix' ? [] : customCases(device, part)),
  ]);
}

export async function runInChromium() {
  const device = await newDevice();
  const pairs = ({ name }) => /sortPairs of|topK of/.test(name);
  return runCases([
    ...[...ALGORITHMS, 'top-k'].flatMap((part) =>
      conformance(device, part, { keyTypes: ['f32'], effort: 0.02, everyLengthTo: 64 }).filter(pairs),
    ),
    ...recordingCases(device, 'radix').slice(0, 2),
    ...customCases(device, 'abisort').slice(0, 1),
    ...badCustomCases(device),
    lossCase,
  ]);
}
