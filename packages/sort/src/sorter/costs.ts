// What 'auto' expects an operation to cost. CPU work is counted in sorted 32-bit keys; a GPU is timed when it is found.
import { keyBytes } from '@bitonic/keys';
import type { Operation } from './engine.ts';

/** From this much work on, a call would hold the thread for some milliseconds, so it goes to workers. */
export const WORKER_WORK: number = 2 ** 19;

/** The work for each key, by the bytes in a key. Keys of one or two bytes are sorted by counting. */
const WORK_PER_KEY: Record<Operation['kind'], Record<number, number>> = {
  sort: { 1: 0.2, 2: 0.2, 4: 1, 8: 1.7 },
  argsort: { 1: 0.4, 2: 0.45, 4: 2, 8: 3 },
  select: { 1: 0.1, 2: 0.1, 4: 0.1, 8: 0.2 },
  merge: { 1: 0.2, 2: 0.2, 4: 0.2, 8: 0.5 },
};

/** The share of a thread's speed that each worker adds, and the gain past which the copies in and out take over. */
const WORKER_EFFICIENCY = 0.8;
const MAX_WORKER_GAIN = 4;

/** Timings of this machine, in milliseconds. */
export interface Speeds {
  /** For one unit of work on one thread. */
  readonly perWork: number;
  /** For a trip to the GPU and back with next to no keys. */
  readonly latency: number;
  /** For each byte sent to the GPU or read back, its share of the sort included. */
  readonly perByte: number;
  /** The bytes of the largest buffer that the GPU binds. */
  readonly pieceBytes: number;
}

export function workOf({ kind, keyType, length }: Operation): number {
  return length * WORK_PER_KEY[kind][keyBytes(keyType)];
}

export function cpuTime(operation: Operation, speeds: Speeds, workers: number): number {
  const gain = Math.max(1, Math.min(MAX_WORKER_GAIN, WORKER_EFFICIENCY * workers));
  return (workOf(operation) * speeds.perWork) / gain;
}

/** Keys go up, at least four bytes each. Keys or indices come back. Pieces are then merged on the CPU. */
export function gpuTime(operation: Operation, speeds: Speeds): number {
  const upload = operation.length * Math.max(4, keyBytes(operation.keyType));
  const readBack = operation.kind === 'sort' ? upload : operation.length * 4;
  const pieces = Math.max(1, Math.ceil(upload / speeds.pieceBytes));
  const merging = Math.ceil(Math.log2(pieces)) * (workOf(operation) / 2) * speeds.perWork;
  return pieces * speeds.latency + (upload + readBack) * speeds.perByte + merging;
}
