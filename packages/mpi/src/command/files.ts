// Reading and writing one rank's slice of a file, with errors in plain words.
import {
  accessSync,
  closeSync,
  constants,
  fsyncSync,
  openSync,
  readSync,
  type Stats,
  statSync,
  writeSync,
} from 'node:fs';
import { getSystemErrorMap } from 'node:util';

/** Node reads or writes less than 2 GiB in a call. */
const MAX_CALL_BYTES = 2 ** 30;

/**
 * Runs `work`, and words any error of the system as "Cannot <action>: <reason>."
 * @param action Such as 'read in.bin'.
 */
export function trying<Result>(action: string, work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    const { errno, message } = cause as NodeJS.ErrnoException;
    throw new Error(`Cannot ${action}: ${getSystemErrorMap().get(errno ?? 0)?.[1] ?? message}.`, { cause });
  }
}

/** Opens a file for the length of `work`. */
export function withFile<Result>(path: string, flags: string, work: (file: number) => Result): Result {
  const file = openSync(path, flags);
  try {
    return work(file);
  } finally {
    closeSync(file);
  }
}

/** Throws unless it is a regular file: ranks work at offsets, and opening a FIFO would wait for its other end. */
export function requireRegular(stats: Stats): void {
  if (stats.isFile()) return;
  throw new Error(`it is ${stats.isDirectory() ? 'a directory' : 'a pipe, socket or device'}, not a regular file`);
}

/** The length of a regular file that this process may read. */
export function readableBytes(path: string): number {
  return trying(`read ${path}`, () => {
    const stats = statSync(path);
    requireRegular(stats);
    accessSync(path, constants.R_OK);
    return stats.size;
  });
}

type Move = (file: number, bytes: Uint8Array, offset: number, length: number, position: number) => number;

/** Reads or writes all of `bytes`, though one call may move only part. */
function moveAll(move: Move, file: number, bytes: Uint8Array, position: number): void {
  for (let done = 0; done < bytes.length; ) {
    const part = bytes.subarray(done, done + MAX_CALL_BYTES);
    const moved = move(file, part, 0, part.length, position + done);
    if (moved === 0) throw new Error('it ended early, and must not change during the sort');
    done += moved;
  }
}

/** Reads `length` bytes at `position`. */
export function readSlice(path: string, position: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  withFile(path, 'r', (file) => moveAll(readSync, file, bytes, position));
  return bytes;
}

/** Writes `bytes` at `position` of a file that exists, and flushes them to the disk. */
export function writeSlice(path: string, position: number, bytes: Uint8Array): void {
  withFile(path, 'r+', (file) => {
    moveAll(writeSync, file, bytes, position);
    fsyncSync(file);
  });
}
