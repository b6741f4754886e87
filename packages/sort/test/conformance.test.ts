import * as api from '@bitonic/sort';
import { assertSameBits, createRandom, keyTypes, makeKeys, referenceSort } from '@bitonic/testkit';
import { callsOf, checkCall, conformanceCases } from '@bitonic/testkit/conformance';
import { describe, test } from 'vitest';

// @bitonic/wasm runs the whole suite on its kernels; here a share of it is enough to cover what this layer adds.
for (const { name, run } of conformanceCases(api, { valueTypes: keyTypes(), effort: 0.2 })) test(name, run);

const buffers = {
  shared: (bytes) => new SharedArrayBuffer(bytes),
  resizable: (bytes) => new ArrayBuffer(bytes, { maxByteLength: 2 * bytes }),
  'growable shared': (bytes) => new SharedArrayBuffer(bytes, { maxByteLength: 2 * bytes }),
};

describe.for(Object.keys(buffers))('in a %s buffer', (kind) => {
  test.for(callsOf(api))('%s is right', async (call) => {
    for (const type of ['i8', 'f32', 'u64']) {
      const trial = { descending: type === 'f32', random: createRandom(), createBuffer: buffers[kind] };
      for (const length of [9, 3000]) await checkCall(api, call, { ...trial, keys: makeKeys(type, length, 'special') });
    }
  });
});

test.for(callsOf(api))('%s is right on 100,000 rows of three values', async (call) => {
  await checkCall(api, call, {
    keys: makeKeys('f32', 100_000, 'few-values'),
    descending: true,
    random: createRandom(),
  });
});

test('a view that tracks its buffer is sorted at its present length', () => {
  const buffer = new ArrayBuffer(40, { maxByteLength: 4000 });
  const keys = new Int32Array(buffer, 8);
  buffer.resize(4000);
  keys.set(makeKeys('i32', 998));
  assertSameBits(api.sort(keys), referenceSort(makeKeys('i32', 998)));
});
