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

export interface BenchmarkSettings {
  readonly operation: 'sort' | 'argsort';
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
