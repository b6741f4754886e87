// Every back end and algorithm that a browser can run. Ending the worker frees what they hold.
import { timed } from '@bitonic/bench/harness';
import { possibleStrategies } from '@bitonic/layout';
import { createPool } from '@bitonic/parallel';
import { createSorter, type Sorter } from '@bitonic/sort';
import { allocate, copyOf, identity, type Keys } from '@bitonic/testkit';
import { createGpuSorter, type GpuAlgorithm } from '@bitonic/webgpu';
import { readBuffer, watchErrors } from '@bitonic/webgpu/internal';
import type { Entrant, Runner } from './entrant.ts';
import type { BenchmarkSettings } from './report.ts';

type Operations = Record<BenchmarkSettings['operation'], (keys: Keys) => Keys | Promise<Keys>>;

const GPU_ALGORITHMS: readonly GpuAlgorithm[] = ['bitonic', 'adaptive', 'abisort', 'radix'];

/** Times a call on an array, with all its copies and transfers. */
function onArrays(operations: Operations, { operation }: BenchmarkSettings): Runner {
  return {
    prepare({ keys, verify }) {
      const copy = copyOf(keys);
      return timed(() => operations[operation](copy), verify);
    },
  };
}

function onSorter(sorter: Sorter, settings: BenchmarkSettings): Runner {
  return { ...onArrays(sorter, settings), close: () => sorter.dispose() };
}

const BUILT_IN: Operations = {
  sort: (keys) => keys.sort(),
  argsort: (keys) => identity(keys.length).sort((a, b) => (keys[a] < keys[b] ? -1 : keys[a] > keys[b] ? 1 : 0)),
};

export async function oneThreadEntrants(): Promise<Entrant[]> {
  const sorter = await createSorter({ backend: 'wasm' });
  const { algorithm } = sorter.explain(new Uint32Array(0));
  return [
    { backend: 'built-in', algorithm: 'TypedArray', open: async (settings) => onArrays(BUILT_IN, settings) },
    { backend: 'wasm', algorithm, open: async (settings) => onArrays(sorter, settings) },
  ];
}

/** They share one pool. A sorter for each would start eight times the workers. */
export async function threadEntrants(): Promise<Entrant[]> {
  const pool = await createPool();
  const strategies = ['auto', 'sample', ...possibleStrategies({ keys: 1, processors: 1 })] as const;
  return strategies.map((strategy) => {
    const operations: Operations = {
      sort: (keys) => pool.sort(keys, { strategy }),
      argsort: (keys) => pool.argsort(keys, { strategy }),
    };
    return { backend: 'threads', algorithm: strategy, open: async (settings) => onArrays(operations, settings) };
  });
}

/** Times a sort of buffers, from recording it until the queue says that it is done. */
async function onBuffers(
  device: GPUDevice,
  algorithm: GpuAlgorithm,
  { keyType, operation }: BenchmarkSettings,
  count: number,
): Promise<Runner> {
  const indices = operation === 'argsort';
  const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST;
  const bufferOf = (bytes: number) => device.createBuffer({ size: count * bytes, usage });
  const sorter = await createGpuSorter(device, {
    keyType,
    algorithm,
    capacity: count,
    values: indices ? 'indices' : undefined,
  });
  const [keys, values] = await watchErrors(device, () => [
    bufferOf(allocate(keyType, 0).BYTES_PER_ELEMENT),
    ...(indices ? [bufferOf(4)] : []),
  ]);
  const output = indices ? values : keys;

  function run(): Promise<void> {
    const encoder = device.createCommandEncoder();
    sorter.encode(encoder, { keys, values, count });
    device.queue.submit([encoder.finish()]);
    return device.queue.onSubmittedWorkDone();
  }

  return {
    async prepare(input) {
      device.queue.writeBuffer(keys, 0, input.keys as GPUAllowSharedBufferSource);
      // The last run's indices must not be there to pass for this one's.
      if (indices) device.queue.writeBuffer(values, 0, new Uint32Array(count));
      await device.queue.onSubmittedWorkDone();
      return timed(run, async () => {
        input.verify(allocate(indices ? 'u32' : keyType, count, await readBuffer(device, output, output.size)));
      });
    },
    close() {
      for (const owned of [sorter, keys, values]) owned?.destroy();
    },
  };
}

export async function gpuEntrants(adapter: GPUAdapter): Promise<Entrant[]> {
  const { maxBufferSize, maxStorageBufferBindingSize } = adapter.limits;
  const device = await adapter.requestDevice({ requiredLimits: { maxBufferSize, maxStorageBufferBindingSize } });
  const withTransfers = GPU_ALGORITHMS.map(
    (algorithm): Entrant => ({
      backend: 'webgpu',
      algorithm,
      open: async (settings) => onSorter(await createSorter({ backend: 'webgpu', device, algorithm }), settings),
    }),
  );
  const resident = GPU_ALGORITHMS.map(
    (algorithm): Entrant => ({
      backend: 'webgpu-resident',
      algorithm,
      open: (settings, size) => onBuffers(device, algorithm, settings, size),
    }),
  );
  return [...withTransfers, ...resident];
}
