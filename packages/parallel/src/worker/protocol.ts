// What the pool and its workers say to each other.
import { type KeyArray, SortError, type SortErrorCode } from '@bitonic/keys';
import { nameShortage } from '@bitonic/keys/internal';
import type { Columns, Pieces, Sorting } from '@bitonic/wasm/internal';
import type { ParallelStrategy } from '../ranks/options.ts';

/** The name that the pool gives its workers. */
export const WORKER_NAME = 'bitonic-worker';

/** What a task does. `firstIndex` is the position of its first row in the caller's array. */
export type Work =
  | { readonly kind: 'copy' }
  /** With `offsets`, which count from the start of the caller's array, it sorts each segment. */
  | { readonly kind: 'sort'; readonly firstIndex: number; readonly offsets?: Uint32Array }
  /** Its output has the keys and any payload. `simd` is the same for all the chunks of a sort. */
  | { readonly kind: 'partition'; readonly firstIndex: number; readonly splitters: KeyArray; readonly simd: boolean }
  /** Sorts neighbouring buckets, whose pieces are in the output of the partition. */
  | { readonly kind: 'buckets'; readonly lengths: readonly number[]; readonly constant: readonly boolean[] }
  /** Its output is the best keys and their indices. */
  | { readonly kind: 'select'; readonly firstIndex: number }
  /** Its input is two sorted runs. */
  | { readonly kind: 'merge' }
  | {
      readonly kind: 'rank';
      readonly firstIndex: number;
      readonly rank: number;
      readonly size: number;
      readonly strategy: ParallelStrategy;
    };

/** Work for one worker. It writes only to its output. */
export interface Task extends Sorting {
  readonly work: Work;
  /** The start and the end of each piece of the input to read. Default: all of it. */
  readonly pieces?: readonly number[] | undefined;
}

/** A message between two workers that act as ranks. The pool swaps `peer` from receiver to sender as it passes it on. */
export interface Mail {
  readonly peer: number;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

export type Request = { readonly task: Task; readonly transferred: boolean } | { readonly mail: Mail };

/** What a task found out beside doing its work. */
export interface Finding {
  /** Of a 'partition'. */
  readonly pieces?: Pieces;
  /** Of a 'merge'. Only the pool can say where in the caller's arrays the fault lies. */
  readonly unsorted?: true;
}

export interface Outcome {
  readonly finding: Finding;
  /** The task's input and then its output, if they came by transfer. */
  readonly columns?: Columns | undefined;
}

/** Structured cloning drops an error's class and code. */
export interface Failure {
  readonly name: string;
  readonly message: string;
  readonly code?: SortErrorCode | undefined;
}

/** A worker's first message. */
export interface Greeting {
  /** Whether it has the SIMD kernels. */
  readonly simd: boolean;
}

/** After its greeting, a worker answers its tasks in order. */
export type Reply = { readonly outcome: Outcome } | { readonly failure: Failure } | { readonly mail: Mail };

export function flattenError(error: unknown): Failure {
  const { name = 'Error', message = String(error), code } = nameShortage(error) as Partial<Failure>;
  return { name, message, code };
}

export function reviveError(failure: Failure): Error {
  const { name, message, code } = failure;
  if (name === 'SortError' && code) return new SortError(code, message);
  if (name === 'RangeError') return new RangeError(message);
  return new SortError('worker-died', `A worker failed: ${message}`, { cause: failure });
}

/** Whether each column of a task's input may be the same memory as that column of its output. */
export function canWorkInPlace({ work, payload }: Task): boolean {
  return work.kind === 'partition' || (work.kind === 'sort' && payload !== 'indices');
}

/** The buffers of some columns, each once. */
export function buffersOf(columns: Columns): ArrayBuffer[] {
  return [...new Set(columns.map(({ buffer }) => buffer as ArrayBuffer))];
}
