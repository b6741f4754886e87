import { keyTypes } from '@bitonic/testkit';
import { callInChromium, callInDeno, startDawn } from '@bitonic/testkit/node';
import { expect, test } from 'vitest';
import { runSuites } from './fixtures/suite-on-sorter.ts';

// Each back end's own package runs the suite. A share of it covers the way there and back.
const fixture = new URL('./fixtures/suite-on-sorter.ts', import.meta.url);
const passedOn = (...backends) => backends.map((backend) => ({ backend, ran: true, failures: [] }));
const light = { valueTypes: ['u8', 'f64'], effort: 0.01 };
const onGpu = { valueTypes: ['u8', 'f64'], effort: 0.002, edgeLengths: [] };
/** SwiftShader compiles these shaders soonest. The default algorithms run on lavapipe. */
const onSwiftShader = { backend: 'webgpu', algorithm: 'abisort' };
/** One call of each function at a length where 'auto' leaves the calling thread. */
const long = { keyTypes: ['f64'], lengths: [320_000], everyLengthTo: 0, edgeLengths: [], effort: 0.001 };

test.for(['wasm', 'threads'])("the suite passes on '%s' in Node", async (backend) => {
  const { results } = await runSuites([{ backend, threads: 3, suite: { ...light, valueTypes: keyTypes() } }]);
  expect(results).toEqual(passedOn(backend));
});

test("the suite passes on one of Ionescu's layouts", async () => {
  const suite = { ...light, keyTypes: ['f32'], effort: 0.005 };
  const { results } = await runSuites([{ backend: 'threads', threads: 4, algorithm: 'smart', suite }]);
  expect(results).toEqual(passedOn('threads'));
});

test("the suite passes on 'auto' in Node, short and long", async () => {
  await startDawn();
  const { results } = await runSuites([{ suite: { ...light, keyTypes: ['i32'] } }, { suite: long }]);
  expect(results).toEqual(passedOn('threads', 'threads'));
});

test("the suite passes on 'webgpu' in Node, which finds the package webgpu by itself", async () => {
  await startDawn();
  const { results } = await runSuites([{ ...onSwiftShader, suite: { ...onGpu, keyTypes: ['i8', 'f32'] } }]);
  expect(results).toEqual(passedOn('webgpu'));
});

test("the suite passes on 'webgpu' in Deno for every key type, and past the binding limit", async () => {
  const pieces = { ...long, keyTypes: ['f16', 'f32', 'i64'], lengths: [70_000], valueTypes: ['u16'] };
  const runs = [
    { backend: 'webgpu', suite: onGpu },
    { backend: 'webgpu', algorithm: 'abisort', bindingLimit: 2 ** 17, suite: pieces },
  ];
  expect((await callInDeno(fixture, 'runSuites', [runs])).results).toEqual(passedOn('webgpu', 'webgpu'));
});

test.for([true, false])('the suite passes on every back end in Chromium, isolated: %s', async (isolated) => {
  const runs = [
    { backend: 'wasm', suite: light },
    { backend: 'threads', threads: 2, suite: { ...light, effort: 0.005 } },
    { ...onSwiftShader, suite: { ...onGpu, keyTypes: [isolated ? 'f16' : 'f32'] } },
    { backend: 'auto', suite: long },
  ];
  expect(await callInChromium(fixture, 'runSuites', [runs], { isolated })).toEqual({
    isolated,
    results: passedOn('wasm', 'threads', 'webgpu', 'threads'),
  });
});
