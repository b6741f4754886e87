// What the pool and its workers say to each other.
import { type KeyArray, SortError, type SortErrorCode } from '@bitonic/keys';
import { nameShortage } from '@bitonic/keys/internal';
import type { Columns } from '../columns.ts';
import type { ParallelStrategy } from '../ranks/options.ts';
import type { Ranges } from '../splitters.ts';

/** The name that the pool gives its workers. */
export const WORKER_NAME = 'bitonic-worker';

/** Some steps of a long sort in shared memory, from the task's `source` into its columns. */
export interface DealtSteps extends Pick<Ranges, 'splitters' | 'tied'> {
  readonly kind: 'dealt-steps';
  /** The words of the sort's `Ledger`. */
  readonly ledger: Uint32Array;
  /** The bounds of the chunks. */
  readonly starts: readonly number[];
  /** The task ends once its steps add up to this many rows. */
  readonly rows: number;
}

/** What to do to some columns, in place. */
export type Work =
  | { readonly kind: 'copy' }
  /** With `indicesOnly` the keys are left in no useful order. */
  | { readonly kind: 'sort'; readonly indicesOnly: boolean }
  | { readonly kind: 'partition'; readonly splitters: KeyArray }
  | DealtSteps
  /** The offsets count from some point before the columns, which start at the first of them. */
  | { readonly kind: 'segments'; readonly offsets: Uint32Array }
  | { readonly kind: 'merge'; readonly firstLength: number }
  | { readonly kind: 'select'; readonly k: number }
  | { readonly kind: 'rank'; readonly rank: number; readonly size: number; readonly strategy: ParallelStrategy };

export interface Task {
  readonly work: Work;
  readonly descending: boolean;
  readonly columns: Columns;
  /** Where the columns' contents come from. With fewer columns than `columns`, it fills the first. */
  readonly source?: Columns | undefined;
  /** The start and the end of each part of `source` to take. Default: all of it. */
  readonly pieces?: Uint32Array | undefined;
  /** The values are the rows' indices, counting up from this one, and need not be filled in. */
  readonly firstIndex?: number | undefined;
}

/** A message between two workers that act as ranks. The pool swaps `peer` from receiver to sender as it passes it on. */
export interface Mail {
  readonly peer: number;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

export type Request = { readonly task: Task; readonly transferred: boolean } | { readonly mail: Mail };

/** What a task found out beside doing its work. */
export interface Finding {
  /** Of a 'partition': bucket `i` is rows `bounds[i]` up to `bounds[i + 1]`. */
  readonly bounds?: Uint32Array;
  /** Of a 'select'. */
  readonly indices?: Uint32Array;
  /** Of a 'merge'. Only the pool can say where in the caller's arrays the fault lies. */
  readonly unsorted?: true;
}

export interface Outcome {
  readonly finding: Finding;
  /** The columns again, if they came by transfer. */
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

export function buffersOf(columns: Columns): ArrayBuffer[] {
  return columns.map(({ buffer }) => buffer as ArrayBuffer);
}

/** The start and the end of each part of a task's source. */
export function piecesOf({ pieces, columns }: Task): ArrayLike<number> {
  return pieces ?? [0, columns[0].length];
}

/** The count of rows in some pieces. */
export function rowsIn(pieces: ArrayLike<number>): number {
  let rows = 0;
  for (let i = 0; i < pieces.length; i += 2) rows += pieces[i + 1] - pieces[i];
  return rows;
}

/** Writes the indices from `first` up into `indices`. */
export function countUp(indices: KeyArray, first: number): void {
  for (let i = 0; i < indices.length; i++) indices[i] = first + i;
}
