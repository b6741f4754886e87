import { conformanceCases } from '@bitonic/testkit/conformance';
import { kernelKind } from '@bitonic/wasm';
import { expect, test, vi } from 'vitest';
import { runScript } from './process.ts';
import { subject } from './subject.ts';

// The kernels are chosen once, on first use.
vi.stubGlobal('WebAssembly', {
  Module: class {
    constructor() {
      throw new Error('SIMD is not supported');
    }
  },
});
kernelKind();
vi.unstubAllGlobals();

test('the JavaScript kernels take over when compiling throws', () => expect(kernelKind()).toBe('javascript'));

for (const { name, run } of conformanceCases(subject, { effort: 0.15 })) test(name, run);

test.for([
  ['has no WebAssembly', { flags: ['--no-expose-wasm'] }],
  ['has too little address space for WebAssembly memory', { addressSpaceKiB: 3 * 2 ** 20 }],
])('a runtime that %s still sorts', async ([, options]) => {
  const code = 'return [wasm.kernelKind(), ...wasm.argsortKeys(Float32Array.of(1, -1, -2))]';
  expect(await runScript(code, options)).toEqual(['javascript', 2, 1, 0]);
});
