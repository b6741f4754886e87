import { requestDawnDevice } from '@bitonic/testkit/node';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { createGpuSorter, createGpuTopK, maxGpuCapacity, SortError } from '../src/index.ts';
import { readBuffer, watchErrors } from '../src/internal.ts';
import { patched, storageBuffer } from './support/rig.ts';

vi.setConfig({ testTimeout: 300_000 });

const device = await requestDawnDevice();
afterAll(() => device.destroy());

/** The trivial form compiles at once. */
const small = { keyType: 'u32', capacity: 64, tuning: { degree: 1 } };
const comparator = { bytes: 4, wgsl: 'alias Key = u32; fn less(a: Key, b: Key) -> bool { return a < b; }' };
const failure = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

describe('createGpuSorter refuses', () => {
  test.each([
    [{ keyType: 'u16' }, TypeError, /keyType must be one of 'u32', .*; got 'u16'/],
    [{ keyType: null }, TypeError, /keyType must be one of/],
    [{ capacity: undefined }, TypeError, /capacity must be a whole number/],
    [{ capacity: -1 }, RangeError, /capacity .* got -1/],
    [{ capacity: 2 ** 25 + 1 }, RangeError, /over this device's limit of 33554432.*maxStorageBufferBindingSize/],
    [{ capacity: 2 ** 24 + 1, keyType: 'f64' }, RangeError, /limit of 16777216/],
    [{ capacity: 2 ** 23 + 1, algorithm: 'abisort' }, RangeError, /limit of 8388608/],
    [{ values: true }, TypeError, /values must be one of 'u32', 'indices'/],
    [{ descending: 1 }, TypeError, /descending must be true or false/],
    [{ decending: true }, TypeError, /Unknown option 'decending'/],
    [{ algorithm: 'quick' }, TypeError, /algorithm must be one of/],
    [{ maxSegmentLength: 8 }, TypeError, /maxSegmentLength of 8 needs segmented: true/],
    [{ maxSegmentLength: 1.5, segmented: true }, RangeError, /maxSegmentLength must be a whole number/],
    [{ keyBits: 33 }, RangeError, /keyBits .* from 1 to 32; got 33/],
    [{ keyBits: 16, keyType: 'f32' }, RangeError, /keyBits of 16 needs keyType 'u32' or 'u64'/],
    [{ tuning: { degree: 5 } }, RangeError, /tuning.degree .* from 1 to 4/],
    [{ tuning: { degree: 2 }, algorithm: 'radix' }, TypeError, /applies to algorithm 'bitonic'/],
    [{ keyType: comparator, algorithm: 'radix' }, TypeError, /cannot call a comparator/],
    [{ keyType: comparator, selfTest: true }, TypeError, /selfTest cannot know/],
    [{ keyType: { ...comparator, bytes: 6 } }, RangeError, /multiple of 4/],
    [{ keyType: { ...comparator, bytes: 260 } }, RangeError, /at most 256.*'indices'/],
    [{ keyType: { bytes: 4 } }, TypeError, /keyType.wgsl must be WGSL source/],
  ])('%j', async (options, kind, message) => {
    const error = await failure(createGpuSorter(device, { keyType: 'u32', capacity: 64, ...options }));
    expect(error).toBeInstanceOf(kind);
    expect(error.message).toMatch(message);
  });

  test('a missing device or missing options', async () => {
    await expect(createGpuSorter(Promise.resolve(device), small)).rejects.toThrow(/GPUDevice.*got a Promise/);
    await expect(createGpuSorter(device)).rejects.toThrow(/options must be an object/);
    await expect(createGpuTopK(device, { keyType: 'u32', capacity: 8 })).rejects.toThrow(/k must be a whole number/);
    await expect(createGpuTopK(device, { keyType: 'u32', capacity: 8, k: 1, rowLength: 0 })).rejects.toThrow(
      /rowLength/,
    );
  });
});

test('the largest capacity follows the binding limit', () => {
  expect(maxGpuCapacity(device, { keyType: 'f32', values: 'u32' })).toBe(2 ** 25);
  expect(maxGpuCapacity(device, { keyType: { ...comparator, bytes: 12 } })).toBe(Math.floor(2 ** 27 / 12));
});

describe('encode throws before it records anything, on', async () => {
  const sorter = await createGpuSorter(device, { ...small, values: 'u32' });
  const segmented = await createGpuSorter(device, { ...small, segmented: true });
  const selector = await createGpuTopK(device, { keyType: 'u32', capacity: 64, k: 1 });
  const rows = await createGpuTopK(device, { keyType: 'u32', capacity: 64, k: 1, rowLength: 32 });
  const [keys, values, word] = [256, 256, 4].map((size) => storageBuffer(device, size));
  const vertices = device.createBuffer({ size: 256, usage: GPUBufferUsage.VERTEX });
  const jobs = new Map([
    [sorter, { keys, values, count: 64 }],
    [segmented, { keys, count: 64, segments: { offsets: values, count: 3 } }],
    [selector, { keys, count: 64, topKeys: values, topIndices: word }],
    [rows, { keys, count: 64, topKeys: values, topIndices: storageBuffer(device, 8) }],
  ]);
  const unusable = { beginComputePass: () => expect.unreachable('it began a pass') };

  test.each([
    ['a small buffer', sorter, { values: word }, RangeError, /values has 4 bytes.* need 256; use a larger buffer/],
    ['a range past the end', sorter, { keys: { buffer: keys, offset: 4 } }, RangeError, /need 260/],
    ['an offset inside an element', sorter, { keys: { buffer: keys, offset: 2 } }, RangeError, /bytes.*multiple of 4/],
    ['a missing usage', sorter, { keys: vertices }, TypeError, /create it with GPUBufferUsage.STORAGE/],
    ['a count buffer with no usage', sorter, { count: { buffer: vertices } }, TypeError, /count has usage/],
    ['a count past its buffer', sorter, { count: { buffer: word, offset: 4 } }, RangeError, /count has 4 bytes/],
    [
      'keys as values',
      sorter,
      { values: keys },
      TypeError,
      /keys and values are the same buffer and overlap.*give each its own/,
    ],
    [
      'values too near the keys',
      sorter,
      { values: { buffer: keys, offset: 128 }, count: 30 },
      RangeError,
      /values starts at byte 128, too near the end of keys at 120.*start it at 256/,
    ],
    ['keys as the count', sorter, { count: { buffer: keys } }, TypeError, /keys and count are the same buffer/],
    ['a count over the capacity', sorter, { count: 65 }, RangeError, /count is 65, over the capacity of 64; create/],
    ['a fractional count', sorter, { count: 1.5 }, RangeError, /count must be a whole number/],
    ['no count', sorter, { count: undefined }, TypeError, /count must be a whole number/],
    ['no values', sorter, { values: undefined }, TypeError, /values must be a GPUBuffer/],
    ['an array for keys', sorter, { keys: new Uint32Array(64) }, TypeError, /GPUBuffer.*Uint32Array/],
    ['a misspelt field', sorter, { value: values }, TypeError, /Unknown option 'value'/],
    ['unwanted segments', sorter, { segments: {} }, TypeError, /create it with segmented: true/],
    ['unwanted values', segmented, { values }, TypeError, /create it with values/],
    ['no segments', segmented, { segments: undefined }, TypeError, /segments must be an object/],
    ['too few offsets', segmented, { segments: { offsets: word, count: 1 } }, RangeError, /segments.offsets has 4/],
    ['keys as offsets', segmented, { segments: { offsets: keys, count: 1 } }, TypeError, /same buffer/],
    ['part of a row', rows, { count: 63 }, RangeError, /count is 63, which is not a multiple of the rowLength of 32/],
    ['room for one row of two', rows, { topIndices: word }, RangeError, /topIndices has 4 bytes, but 2 elements/],
    ['a k over the largest', selector, { k: 2 }, RangeError, /k is 2, over the k of 1/],
    ['top keys over the keys', selector, { topKeys: keys }, TypeError, /topKeys and keys are the same buffer/],
  ])('%s', (_, subject, change, kind, message) => {
    const encode = () => subject.encode(unusable, { ...jobs.get(subject), ...change });
    expect(encode).toThrow(kind);
    expect(encode).toThrow(message);
  });

  test('a range that would need a binding over the limit', async () => {
    const limits = { maxBufferSize: 2 ** 30, maxStorageBufferBindingSize: 2 ** 20 };
    const full = await patched(device, { limits }, () => createGpuSorter(device, { ...small, capacity: 2 ** 18 }));
    const job = { keys: { buffer: storageBuffer(device, 2 ** 21), offset: 4 }, count: 2 ** 18 };
    expect(() => full.encode(unusable, job)).toThrow(/binding of 1048580 bytes.*multiple of 256/);
  });

  test('something that is not an encoder', () => {
    expect(() => sorter.encode(device, jobs.get(sorter))).toThrow(/encoder must be a GPUCommandEncoder/);
  });

  test('use after destroy', () => {
    for (const [subject, job] of jobs) {
      subject.destroy();
      subject.destroy();
      expect(() => subject.encode(unusable, job)).toThrow(/after destroy; create a new one/);
    }
  });
});

describe('the platform fails with a SortError', () => {
  test('when memory runs out, and nothing stays allocated', async () => {
    const [createBuffer, pushErrorScope, popErrorScope] = ['createBuffer', 'pushErrorScope', 'popErrorScope'].map(
      (name) => device[name].bind(device),
    );
    const [live, filters, cause] = [new Set(), [], { message: 'no memory' }];
    const faults = {
      createBuffer(descriptor) {
        const buffer = createBuffer(descriptor);
        live.add(buffer);
        return Object.defineProperty(buffer, 'destroy', { value: () => live.delete(buffer) });
      },
      pushErrorScope: (filter) => filters.push(filter) && pushErrorScope(filter),
      popErrorScope() {
        const fails = filters.pop() === 'out-of-memory' && live.size > 0;
        return popErrorScope().then((error) => (fails ? cause : error));
      },
    };
    const error = await failure(patched(device, faults, () => createGpuSorter(device, small)));
    expect(error).toBeInstanceOf(SortError);
    expect(error).toMatchObject({ code: 'out-of-memory', cause });
    expect(live.size).toBe(0);
  });

  test('when the device is lost: at creation, at encode and at a readback', async () => {
    const doomed = await requestDawnDevice();
    const sorter = await createGpuSorter(doomed, small);
    const keys = storageBuffer(doomed, 256);
    const pending = [readBuffer(doomed, keys, 256), createGpuSorter(doomed, { ...small, values: 'u32' })].map(failure);
    doomed.destroy();
    for (const error of await Promise.all(pending)) expect(error).toMatchObject({ code: 'device-lost' });
    const lost = expect.objectContaining({ name: 'SortError', code: 'device-lost', cause: await doomed.lost });
    expect(() => sorter.encode(doomed.createCommandEncoder(), { keys, count: 64 })).toThrow(lost);
    await expect(createGpuSorter(doomed, small)).rejects.toThrow(lost);
  });

  test('when an error scope rejects: as a loss if the device is lost, and never as a lack of memory', async () => {
    for (const code of ['gpu-failed', 'device-lost']) {
      const doomed = await requestDawnDevice();
      const cause = new Error('the instance is gone');
      function popErrorScope() {
        if (code === 'device-lost') setTimeout(() => doomed.destroy());
        return Promise.reject(cause);
      }
      const error = await failure(patched(doomed, { popErrorScope }, () => createGpuSorter(doomed, small)));
      expect(error).toMatchObject({ name: 'SortError', code });
      doomed.destroy();
    }
  });

  test('when the device refuses a call', async () => {
    const error = await failure(watchErrors(device, () => device.createBuffer({ size: 4, usage: 0 })));
    expect(error).toMatchObject({ name: 'SortError', code: 'gpu-failed' });
  });

  test.each([
    ['misorders keys', undefined, 'min(a.key, b.key)', 'a.key'],
    ['breaks ties wrongly', 'u32', 'a.value < b.value', 'a.value > b.value'],
    ['drops values', 'u32', 'saved[values[at]]', 'saved[0]'],
    ['leaves ranks for values', 'u32', 'saved[values[at]]', 'values[at]'],
  ])('when the self-test meets a compiler that %s', async (_, values, right, wrong) => {
    const faulty = await requestDawnDevice();
    const compile = faulty.createShaderModule.bind(faulty);
    const createShaderModule = ({ code }) => compile({ code: code.replace(right, wrong) });
    const options = { ...small, capacity: 6000, values, selfTest: true };
    const error = await failure(patched(faulty, { createShaderModule }, () => createGpuSorter(faulty, options)));
    expect(error).toMatchObject({ name: 'SortError', code: 'self-test-failed' });
    faulty.destroy();
  });
});
