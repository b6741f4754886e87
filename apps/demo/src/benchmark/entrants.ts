// The entrants of each back end: its default, or all its algorithms. Ending the worker frees what they hold.
import { timed } from '@bitonic/bench/harness';
import { possibleStrategies } from '@bitonic/layout';
import { createPool } from '@bitonic/parallel';
import { argsort, createSorter, type Sorter, sort, sortSegments, topK } from '@bitonic/sort';
import { copyOf } from '@bitonic/testkit';
import type { GpuAlgorithm } from '@bitonic/webgpu';
import type { Entrant, Runner } from './entrant.ts';
import { onBuffers } from './on-buffers.ts';
import { BUILT_IN, type Call, callsOn } from './operations.ts';
import type { BenchmarkSettings, LineUp } from './report.ts';

const GPU_ALGORITHMS: readonly GpuAlgorithm[] = ['bitonic', 'adaptive', 'abisort', 'radix'];

/** Times a call on an array, with all its copies and transfers. */
function onArrays(call: Call): Runner {
  return {
    prepare({ keys, offsets, verify }) {
      const copy = copyOf(keys);
      return timed(() => call(copy, offsets), verify);
    },
  };
}

function onSorter(sorter: Sorter, { operation }: BenchmarkSettings): Runner {
  return onArrays(callsOn(sorter)[operation]);
}

export async function oneThreadEntrants(): Promise<Entrant[]> {
  const { algorithm } = (await createSorter({ backend: 'wasm' })).explain(new Uint32Array(0));
  const calls = callsOn({ sort, argsort, sortSegments, topK });
  return [
    { backend: 'built-in', algorithm: 'TypedArray', open: async ({ operation }) => onArrays(BUILT_IN[operation]) },
    { backend: 'wasm', algorithm, open: async ({ operation }) => onArrays(calls[operation]) },
  ];
}

export async function threadEntrants(lineUp: LineUp): Promise<Entrant[]> {
  if (lineUp === 'calls') {
    const sorter = await createSorter({ backend: 'threads' });
    return [{ backend: 'threads', algorithm: 'auto', open: async (settings) => onSorter(sorter, settings) }];
  }
  // The strategies share one pool. A sorter for each would start eight times the workers.
  const pool = await createPool();
  const strategies = ['auto', 'sample', ...possibleStrategies({ keys: 1, processors: 1 })] as const;
  return strategies.map((strategy) => ({
    backend: 'threads',
    algorithm: strategy,
    open: async ({ operation }) =>
      onArrays((keys) => (operation === 'sort' ? pool.sort(keys, { strategy }) : pool.argsort(keys, { strategy }))),
  }));
}

export async function gpuEntrants(adapter: GPUAdapter, lineUp: LineUp): Promise<Entrant[]> {
  const { maxBufferSize, maxStorageBufferBindingSize } = adapter.limits;
  const device = await adapter.requestDevice({ requiredLimits: { maxBufferSize, maxStorageBufferBindingSize } });
  const algorithms = lineUp === 'calls' ? (['auto'] as const) : GPU_ALGORITHMS;
  const withTransfers = algorithms.map(
    (algorithm): Entrant => ({
      backend: 'webgpu',
      algorithm,
      async open(settings) {
        const sorter = await createSorter({ backend: 'webgpu', device, algorithm });
        return { ...onSorter(sorter, settings), close: () => sorter.dispose() };
      },
    }),
  );
  const resident = algorithms.map(
    (algorithm): Entrant => ({
      backend: 'webgpu-resident',
      algorithm,
      open: (settings, size) => onBuffers(device, algorithm, settings, size),
    }),
  );
  return [...withTransfers, ...resident];
}
