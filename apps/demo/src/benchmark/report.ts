// What the page asks of the benchmark's worker, and what it gets back. A report is also the JSON export.
import type { Pattern } from '@bitonic/testkit';
import type { GpuKeyType } from '@bitonic/webgpu';
import type { AdapterFacts } from '../adapter.ts';

export type Backend = 'built-in' | 'wasm' | 'threads' | 'webgpu' | 'webgpu-resident';

export const BACKEND_LABELS: Record<Backend, string> = {
  'built-in': 'Built-in sort',
  wasm: 'WebAssembly',
  threads: 'Workers',
  webgpu: 'WebGPU with transfers',
  'webgpu-resident': 'WebGPU, data on the GPU',
};

/** Each back end as a program calls it, or every algorithm of each. The algorithms run only 'sort' and 'argsort'. */
export type LineUp = 'calls' | 'algorithms';

export type Operation = 'sort' | 'argsort' | 'segments' | 'top-k';

export const SEGMENT_LENGTH = 32;
export const TOP_K = 50;

/** How a program writes each operation: with the built-in sort, with `@bitonic/sort`, and on buffers. */
const CALL_LABELS: Record<Operation, readonly [builtIn: string, bitonic: string, onBuffers: string]> = {
  sort: ['keys.sort()', 'sort(keys)', 'gpuSorter.encode()'],
  argsort: ['indices.sort(compare)', 'argsort(keys)', 'gpuSorter.encode()'],
  segments: ['each subarray.sort()', 'sortSegments(keys, offsets)', 'gpuSorter.encode()'],
  'top-k': [`indices.sort(compare).slice(0, ${TOP_K})`, `topK(keys, ${TOP_K})`, 'gpuTopK.encode()'],
};

/** An entrant's back end, and then its call or its algorithm. */
export function nameOf(
  { backend, algorithm }: Pick<Result, 'backend' | 'algorithm'>,
  settings: BenchmarkSettings,
): string {
  const [builtIn, call, onBuffers] = CALL_LABELS[settings.operation];
  const calls = {
    'built-in': builtIn,
    wasm: call,
    threads: `sorter.${call}`,
    webgpu: `sorter.${call}`,
    'webgpu-resident': onBuffers,
  };
  return `${BACKEND_LABELS[backend]}: ${settings.lineUp === 'calls' ? calls[backend] : algorithm}`;
}

export interface BenchmarkSettings {
  readonly lineUp: LineUp;
  readonly operation: Operation;
  readonly keyType: GpuKeyType;
  readonly pattern: Pattern;
  readonly sizes: readonly number[];
}

export type Outcome =
  /** Every run gave the reference's result. `ms` is the median. */
  | { readonly status: 'verified'; readonly ms: number }
  | { readonly status: 'wrong' | 'failed' | 'skipped'; readonly reason: string };

export type Result = { readonly backend: Backend; readonly algorithm: string; readonly size: number } & Outcome;

export interface Report {
  /** The version of the Bitonic packages. */
  readonly version: string;
  readonly date: string;
  readonly userAgent: string;
  readonly cores: number;
  readonly crossOriginIsolated: boolean;
  /** Null without WebGPU. */
  readonly adapter: AdapterFacts | null;
  readonly settings: BenchmarkSettings;
  /** The back ends that could not start, and why. */
  readonly unavailable: readonly { readonly backend: Backend; readonly reason: string }[];
  /** False if the run was cancelled, when `results` holds the sizes that were finished. */
  readonly complete: boolean;
  readonly results: readonly Result[];
}

export type Update =
  | { readonly kind: 'progress'; readonly fraction: number; readonly doing: string }
  | { readonly kind: 'report'; readonly report: Report };
