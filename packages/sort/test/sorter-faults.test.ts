import { createSorter } from '@bitonic/sort';
import { assertSameBits, copyOf, makeKeys, referenceSort } from '@bitonic/testkit';
import { callInChromium, requestDawnDevice, runProgram, swiftShaderEnvironment } from '@bitonic/testkit/node';
import { maxGpuCapacity } from '@bitonic/webgpu';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { withBindingLimit } from './fixtures/suite-on-sorter.ts';

const short = makeKeys('u32', 3000);
const long = makeKeys('u32', 2 ** 20);

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

async function open(options) {
  // Every new device compiles its shaders again, and SwiftShader compiles these soonest.
  const algorithm = options?.backend === 'threads' ? 'auto' : 'abisort';
  const sorter = await createSorter({ threads: 2, algorithm, ...options });
  onTestFinished(() => sorter.dispose());
  return sorter;
}

async function newDevice() {
  const device = await requestDawnDevice();
  onTestFinished(() => device.destroy());
  return device;
}

async function expectToSort(sorter, input, options) {
  assertSameBits(await sorter.sort(copyOf(input), options), referenceSort(input));
}

async function expectToFail(sorter, input, code, options) {
  const keys = copyOf(input);
  await expect(sorter.sort(keys, options)).rejects.toMatchObject({ name: 'SortError', code });
  assertSameBits(keys, input);
}

/** Options under which every worker so far is killed once the call is under way. */
function killingWorkers() {
  const workers = [];
  const note = (worker) => workers.push(worker);
  process.on('worker', note);
  onTestFinished(() => void process.off('worker', note));
  let killed = false;
  return {
    wasUsed: () => killed,
    onProgress(fraction) {
      if (fraction === 0 || killed) return;
      killed = true;
      for (const worker of workers) worker.terminate();
    },
  };
}

/** SwiftShader passed off as hardware. The small limit keeps the sorter's timing runs short. */
async function disguisedDevice() {
  const device = withBindingLimit(await newDevice(), 2 ** 18);
  return Object.defineProperty(device, 'adapterInfo', { value: { vendor: 'test' } });
}

/** Makes a sorter under a clock by which whatever uses the GPU takes `gpuMs`, and anything else 10 ms. */
async function openAuto(device, gpuMs) {
  let now = 0;
  let usedGpu = false;
  vi.spyOn(performance, 'now').mockImplementation(() => {
    now += usedGpu ? gpuMs : 10;
    usedGpu = false;
    return now;
  });
  const submit = device.queue.submit.bind(device.queue);
  vi.spyOn(device.queue, 'submit').mockImplementation((commands) => {
    usedGpu = true;
    submit(commands);
  });
  const sorter = await open({ device });
  vi.restoreAllMocks();
  return sorter;
}

test("a killed worker fails the call on 'threads', and the next call works", async () => {
  const { onProgress } = killingWorkers();
  const sorter = await open({ backend: 'threads' });
  await expectToFail(sorter, long, 'worker-died', { onProgress });
  await expectToSort(sorter, long);
});

test("'auto' finishes a call whose worker is killed, and goes on using workers", async () => {
  await newDevice();
  const { onProgress, wasUsed } = killingWorkers();
  const sorter = await open();
  await expectToSort(sorter, long, { onProgress });
  expect([wasUsed(), sorter.explain(long).backend]).toEqual([true, 'threads']);
});

test.for(['before', 'during'])(
  "a device lost %s a call fails it on 'webgpu', and the next call works",
  async (when) => {
    const device = await newDevice();
    const sorter = await open({ backend: 'webgpu', device });
    if (when === 'before') device.destroy();
    else vi.spyOn(device.queue, 'submit').mockImplementation(() => device.destroy());
    await expectToFail(sorter, short, 'device-lost');
    await expectToSort(sorter, short);
  },
);

test("a GPU that is out of memory fails the call on 'webgpu', and the next call works", async () => {
  const device = await newDevice();
  const sorter = await open({ backend: 'webgpu', device });
  const createBuffer = device.createBuffer.bind(device);
  const spy = vi.spyOn(device, 'createBuffer').mockImplementation((descriptor) => {
    if (descriptor.mappedAtCreation) throw new RangeError('No memory to map');
    return createBuffer(descriptor);
  });
  await expectToFail(sorter, short, 'out-of-memory');
  spy.mockRestore();
  await expectToSort(sorter, short);
});

test("a sorter frees every buffer, and leaves the caller's device alive", async () => {
  const device = await newDevice();
  const created = vi.spyOn(device, 'createBuffer');
  const destroyed = vi.spyOn(GPUBuffer.prototype, 'destroy');
  const sorter = await open({ backend: 'webgpu', device });
  await expectToSort(sorter, short);
  sorter.dispose();
  expect(new Set(destroyed.mock.contexts).size).toBe(created.mock.calls.length);
  await expectToSort(await open({ backend: 'webgpu', device }), short);
});

test('sorters that are made together survive a garbage collection', async () => {
  const program = `import { createSorter } from '@bitonic/sort';
    const sorters = await Promise.all([1, 2].map(() => createSorter({ backend: 'webgpu', algorithm: 'abisort' })));
    for (let round = 0; round < 3; round++) await gc({ execution: 'async' });
    console.log(await sorters[0].sort([2, 1]));`;
  const flags = ['--expose-gc', '--input-type=module', '-e', program];
  expect(await runProgram(process.execPath, flags, { env: swiftShaderEnvironment() })).toBe('[ 1, 2 ]\n');
});

test("without an adapter 'webgpu' is refused, and 'auto' says why it goes without", async () => {
  vi.stubGlobal('navigator', { gpu: { requestAdapter: async () => null } });
  await expect(createSorter({ backend: 'webgpu' })).rejects.toMatchObject({ code: 'no-adapter' });
  expect((await open()).explain(short)).toEqual({
    backend: 'wasm',
    algorithm: 'simd',
    reason: expect.stringMatching(/3000 u32 keys are too few.*WebGPU gave no device/),
  });
});

test("'auto' never picks a software adapter, found or given", async () => {
  for (const device of [await newDevice(), undefined]) {
    const { backend, reason } = (await open({ device })).explain(new Float32Array(2 ** 25));
    expect([backend, reason]).toEqual(['threads', expect.stringMatching(/software.*swiftshader/i)]);
  }
});

test("a GPU that missorts is refused by name, and passed over by 'auto'", async () => {
  const device = await disguisedDevice();
  vi.spyOn(GPUComputePassEncoder.prototype, 'dispatchWorkgroups').mockImplementation(() => {});
  await expectToFail(await open({ backend: 'webgpu', device }), short, 'self-test-failed');
  const sorter = await open({ device });
  expect(sorter.explain(long).reason).toMatch(/test keys wrongly/);
  await expectToSort(sorter, long);
});

test("'auto' passes over a GPU whose trips cost more than the CPU's sort", async () => {
  const { backend, reason } = (await openAuto(await disguisedDevice(), 50)).explain(long);
  expect([backend, reason]).toEqual(['threads', expect.stringMatching(/with its transfers/)]);
});

test("'auto' takes a fast GPU for long arrays only, and falls back when it is lost", async () => {
  const device = await disguisedDevice();
  const sorter = await openAuto(device, 1);
  const medium = long.subarray(0, maxGpuCapacity(device, { keyType: 'u32', algorithm: 'abisort' }));
  expect([medium.subarray(0, 100), medium].map((keys) => sorter.explain(keys).backend)).toEqual(['wasm', 'webgpu']);
  const submit = vi.spyOn(device.queue, 'submit');
  await expectToSort(sorter, medium);
  expect(submit).toHaveBeenCalled();

  submit.mockImplementation(() => device.destroy());
  await expectToSort(sorter, medium);
  expect(sorter.explain(medium)).toMatchObject({ backend: 'wasm', reason: expect.stringMatching(/lost/) });
});

test('on a page that forbids workers and has no GPU, named back ends are refused and auto still sorts', async () => {
  const page = { csp: "worker-src 'none'", webgpu: false, expectedErrors: /worker-src/ };
  expect(await callInChromium(new URL('./fixtures/bare-page.ts', import.meta.url), 'survey', [], page)).toEqual({
    refusals: ['no-workers', 'no-adapter'],
    explanation: { backend: 'wasm', algorithm: 'simd', reason: expect.stringMatching(/Not workers.*Not the GPU/) },
  });
});
