import { checkChoice, checkInteger, checkOptions, describe } from '@bitonic/keys/internal';
import type { ParallelStrategy } from '@bitonic/parallel';
import type { GpuAlgorithm } from '@bitonic/webgpu';
import type { BackendName, SorterAlgorithm, SorterOptions } from './types.ts';

/** A sorter's options, checked before any back end is loaded. */
export interface Settings {
  readonly backend: BackendName | 'auto';
  readonly threads: number | undefined;
  readonly device: GPUDevice | undefined;
  readonly gpuAlgorithm: GpuAlgorithm | 'auto';
  readonly strategy: ParallelStrategy;
}

// The back ends know these too, but are not loaded yet.
const MAX_THREADS = 256;
const GPU_ALGORITHMS = ['bitonic', 'adaptive', 'abisort', 'radix'] as const;
const STRATEGIES = [
  'sample',
  'blocked',
  'cyclic-blocked',
  'smart',
  'smart-tail',
  'smart-middle',
  'min-volume',
] as const;

export function readSettings(options: SorterOptions = {}): Settings {
  checkOptions(options, ['backend', 'threads', 'device', 'algorithm']);
  const { backend = 'auto', threads, device, algorithm = 'auto' } = options;
  checkChoice('backend', backend, ['auto', 'wasm', 'threads', 'webgpu']);
  const algorithms = {
    auto: [...GPU_ALGORITHMS, ...STRATEGIES],
    wasm: [],
    threads: STRATEGIES,
    webgpu: GPU_ALGORITHMS,
  };
  checkChoice<SorterAlgorithm>(`algorithm, with backend '${backend}',`, algorithm, ['auto', ...algorithms[backend]]);
  if (threads !== undefined) checkInteger('threads', threads, 1, MAX_THREADS);
  if (device !== undefined && typeof device?.createBuffer !== 'function') {
    throw new TypeError(`device must be a GPUDevice, from adapter.requestDevice(); got ${describe(device)}.`);
  }
  return {
    backend,
    threads,
    device,
    gpuAlgorithm: GPU_ALGORITHMS.find((name) => name === algorithm) ?? 'auto',
    strategy: STRATEGIES.find((name) => name === algorithm) ?? 'auto',
  };
}
