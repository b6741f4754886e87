import { callInChromium, callInDeno, requestDawnDevice } from '@bitonic/testkit/node';
import { expect, test } from 'vitest';

const elsewhere = new URL('./fixtures/elsewhere.ts', import.meta.url);

function expectSuiteWorks({ right, wrong }) {
  expect(right).toEqual({ passed: 32, failures: [] });
  expect(wrong.failures.length).toBeGreaterThan(0);
}

test('Dawn gives a SwiftShader device that moves data', async () => {
  const device = await requestDawnDevice();
  const buffer = device.createBuffer({ size: 8, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
  device.queue.writeBuffer(buffer, 0, Uint32Array.of(4, 2));
  await buffer.mapAsync(GPUMapMode.READ);
  expect([...new Uint32Array(buffer.getMappedRange())]).toEqual([4, 2]);
  expect(device.adapterInfo.architecture).toBe('swiftshader');
  device.destroy();
});

test('Deno has lavapipe and runs the suite', async () => {
  const survey = await callInDeno(elsewhere, 'survey', ['f16']);
  expect(survey.adapter).toMatch(/llvmpipe/);
  expectSuiteWorks(survey);
});

test('an error in Deno rejects the call', async () => {
  await expect(callInDeno(elsewhere, 'fail')).rejects.toThrow(/on purpose/);
});

test('an isolated page has SwiftShader and runs the suite', async () => {
  const survey = await callInChromium(elsewhere, 'survey', ['f16'], { isolated: true });
  expect(survey).toMatchObject({ adapter: expect.stringMatching(/swiftshader/), isolated: true });
  expectSuiteWorks(survey);
});

test('a page can go without isolation and WebGPU, under a policy that forbids WebAssembly', async () => {
  const options = { csp: "script-src 'self'", webgpu: false };
  const found = await callInChromium(elsewhere, 'restrictions', [], options);
  expect(found).toEqual({ isolated: false, adapter: false, compiles: false });
});

test('a console error fails the page', async () => {
  await expect(callInChromium(elsewhere, 'complain')).rejects.toThrow(/something broke/);
});
