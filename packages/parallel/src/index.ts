/**
 * Sorting on many processors: a pool of worker threads, and one program that every rank of a group runs over a small
 * {@link Communicator} interface.
 * @packageDocumentation
 */
export { calibrate } from './calibrate.ts';
export type { Communicator, Message } from './communicator.ts';
export { createLocalCommunicators } from './local-communicators.ts';
export type { NetworkModel, ParallelOptions, ParallelResult, ParallelStats, ParallelStrategy } from './options.ts';
export { parallelSort } from './parallel-sort.ts';
export { createPool } from './pool/pool.ts';
export type { PoolCallOptions, PoolOptions, PoolSegmentOptions, PoolSortOptions, WorkerPool } from './pool/types.ts';
