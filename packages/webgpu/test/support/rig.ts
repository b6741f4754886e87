// Puts arrays on a device and brings them back. It runs in Node, in Deno and in a page.
import { guarded, type Keys, typeOf } from '@bitonic/testkit';
import { createGpuSorter, createGpuTopK } from '../../src/index.ts';

export const ALGORITHMS = ['bitonic', 'adaptive', 'abisort', 'radix'] as const;
export const KEY_TYPES = ['u32', 'i32', 'f32', 'u64', 'i64', 'f64'] as const;

export function storageBuffer(device, size) {
  return device.createBuffer({
    size,
    usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST,
  });
}

/**
 * Records `work(encoder, place)`, submits it, and fails on any validation error. `place(array)` gives a range that
 * holds the array. All the memory round the array goes to the GPU and comes back, so guard words see stray writes.
 */
export async function onDevice(device, work) {
  const placed = new Map();
  function place(array: Keys) {
    if (!placed.has(array.buffer)) {
      placed.set(array.buffer, storageBuffer(device, array.buffer.byteLength));
      device.queue.writeBuffer(placed.get(array.buffer), 0, array.buffer);
    }
    return { buffer: placed.get(array.buffer), offset: array.byteOffset };
  }

  device.pushErrorScope('validation');
  const encoder = device.createCommandEncoder();
  work(encoder, place);
  const copies = [...placed].map(([memory, buffer]) => {
    const copy = device.createBuffer({ size: buffer.size, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
    encoder.copyBufferToBuffer(buffer, 0, copy, 0, buffer.size);
    return { memory, buffer, copy };
  });
  device.queue.submit([encoder.finish()]);
  const error = await device.popErrorScope();
  if (error) throw new Error(`validation error: ${error.message}`);
  await Promise.all(copies.map(({ copy }) => copy.mapAsync(GPUMapMode.READ)));
  for (const { memory, buffer, copy } of copies) {
    new Uint8Array(memory).set(new Uint8Array(copy.getMappedRange()));
    buffer.destroy();
    copy.destroy();
  }
}

/** Makes a sorter, gives it to `use`, and destroys it. */
export async function withSorter(device, options, use) {
  const sorter = await createGpuSorter(device, options);
  try {
    return await use(sorter);
  } finally {
    sorter.destroy();
  }
}

/** Sorts `keys` and `values` in place with a sorter of their own. */
export function sortOnce(device, options, keys, values?) {
  const { count = keys.length, ...rest } = options;
  return withSorter(device, { keyType: typeOf(keys), capacity: count, ...rest }, (sorter) =>
    onDevice(device, (encoder, place) =>
      sorter.encode(encoder, { keys: place(keys), values: values && place(values), count }),
    ),
  );
}

/** Remembers what `make` gives for each set of options. */
function shared(make) {
  const made = new Map();
  return (options) => {
    const name = JSON.stringify(options);
    if (!made.has(name)) made.set(name, make(options));
    return made.get(name);
  };
}

/** The conformance suite's view of sorters with these options. */
export function sorterSubject(device, options) {
  const sorterFor = shared((own) => createGpuSorter(device, { ...options, ...own }));
  async function run(keys, { descending, values, offsets }, mode = values && 'u32') {
    const sorter = await sorterFor({ keyType: typeOf(keys), descending, values: mode, segmented: !!offsets });
    await onDevice(device, (encoder, place) => {
      const segments = offsets && { offsets: place(offsets), count: offsets.length - 1 };
      sorter.encode(encoder, { keys: place(keys), values: values && place(values), count: keys.length, segments });
    });
  }
  return {
    sort: (keys, order) => run(keys, order),
    sortPairs: (keys, values, order) => run(keys, { ...order, values }),
    sortSegments: (keys, offsets, order) => run(keys, { ...order, offsets }),
    async argsort(keys, order) {
      const indices = guarded(new Uint32Array(keys.length).fill(0xdeadbeef));
      await run(guarded(keys).keys, { ...order, values: indices.keys }, 'indices');
      indices.assertGuards();
      return indices.keys;
    },
  };
}

/** The conformance suite's view of top-k selectors: one that works in tiles for a small k, and one for any k. */
export function topKSubject(device, capacity) {
  const selectorFor = shared((own) => createGpuTopK(device, { capacity, ...own }));
  return {
    async topK(keys, k, { smallest }) {
      const selector = await selectorFor({ keyType: typeOf(keys), smallest, k: k <= 64 ? 64 : capacity + 3 });
      const length = Math.min(k, keys.length);
      const [top, indices] = [guarded(new keys.constructor(length)), guarded(new Uint32Array(length))];
      await onDevice(device, (encoder, place) => {
        const outputs = { topKeys: place(top.keys), topIndices: place(indices.keys) };
        selector.encode(encoder, { keys: place(keys), count: keys.length, k, ...outputs });
      });
      top.assertGuards();
      indices.assertGuards();
      return { keys: top.keys, indices: indices.keys };
    },
  };
}

/** Runs `work` with some properties of an object replaced. */
export async function patched(object, replacements, work) {
  const originals = Object.keys(replacements).map((name) => [name, Object.getOwnPropertyDescriptor(object, name)]);
  for (const [name, value] of Object.entries(replacements))
    Object.defineProperty(object, name, { value, configurable: true });
  try {
    return await work();
  } finally {
    for (const [name, original] of originals) {
      if (original) Object.defineProperty(object, name, original);
      else delete object[name];
    }
  }
}

/** A count that only the GPU knows. */
export const onGpu = (count, place) => place(guarded(Uint32Array.of(count)).keys);

/** Cases from an object whose keys are their names. */
export function namedCases(prefix, runs) {
  return Object.entries(runs).map(([name, run]) => ({ name: `${prefix}: ${name}`, run }));
}
