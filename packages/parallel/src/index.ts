/**
 * Sorting on many processors: a pool of worker threads, and one program that every rank of a group runs over a small
 * {@link Communicator} interface.
 * @packageDocumentation
 */

export { createPool } from './pool/pool.ts';
export type {
  PoolArgsortOptions,
  PoolCallOptions,
  PoolOptions,
  PoolSegmentOptions,
  PoolSortOptions,
  WorkerPool,
} from './pool/types.ts';
export { calibrate } from './ranks/auto/calibrate.ts';
export type { Communicator, Message } from './ranks/communication/communicator.ts';
export { createLocalCommunicators } from './ranks/communication/local-communicators.ts';
export type {
  NetworkModel,
  ParallelOptions,
  ParallelResult,
  ParallelStats,
  ParallelStrategy,
} from './ranks/options.ts';
export { parallelSort } from './ranks/parallel-sort.ts';
