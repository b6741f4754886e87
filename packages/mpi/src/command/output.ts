// The ranks write to a partial file beside the output, and a rename puts it in the output's place. So the output is
// always either as it was or complete.
import { randomBytes } from 'node:crypto';
import {
  accessSync,
  chmodSync,
  chownSync,
  closeSync,
  constants,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statfsSync,
  statSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { requireRegular, withFile } from './files.ts';

/** Absolute paths, free of symbolic links. */
export interface Output {
  /** The file to create or replace. */
  readonly target: string;
  /** The file that the ranks write. */
  readonly partial: string;
}

/** The partial file's name takes this many characters of the output's. With its suffix, it fits in 255 bytes. */
const NAME_CHARACTERS = 64;
const GROUP_BITS = 0o070;
/** Launchers and schedulers end a job with these signals. */
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const statIfAny = (path: string) => statSync(path, { throwIfNoEntry: false });

/** The path that writing to `path` would reach. Unlike realpath, it follows a link to a file that is not there yet. */
function followLinks(path: string): string {
  if (path.endsWith('/')) throw new Error('it names a directory, not a regular file');
  const folder = realpathSync.native(dirname(path));
  const file = join(folder, basename(path));
  if (!lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;
  const link = readlinkSync(file);
  return followLinks(isAbsolute(link) ? link : `${folder}/${link}`);
}

function requireSpace(folder: string, bytes: number): void {
  const { blocks, bfree, bsize } = statfsSync(folder);
  // Some network file systems report no sizes at all.
  if (blocks === 0 || bfree * bsize >= bytes) return;
  throw new Error(`it needs ${bytes} bytes beside any old output, and its disk has ${bfree * bsize} free`);
}

/** Checks that `path` can take an output of so many bytes, and creates the empty partial file. */
export function prepareOutput(path: string, bytes: number): Output {
  const old = statIfAny(path);
  if (old) {
    requireRegular(old);
    accessSync(path, constants.W_OK);
  }
  const target = followLinks(path);
  requireSpace(dirname(target), bytes);
  const name = `${basename(target).slice(0, NAME_CHARACTERS)}.${randomBytes(4).toString('hex')}.partial`;
  const partial = join(dirname(target), name);
  // An old output may be private, so its replacement is too until it gets the old mode.
  closeSync(openSync(partial, 'wx', old ? 0o600 : 0o666));
  return { target, partial };
}

function succeeds(work: () => void): boolean {
  try {
    work();
    return true;
  } catch {
    return false;
  }
}

/** Removes the partial file, if it is still there, when the process ends in any way but SIGKILL. */
export function removeAtExit(partial: string): void {
  const remove = () => succeeds(() => rmSync(partial));
  process.once('exit', remove);
  for (const signal of STOP_SIGNALS) {
    process.once(signal, () => {
      remove();
      process.kill(process.pid, signal);
    });
  }
}

/**
 * Gives `path` the owner, group and mode of an old file, as far as this user may. If the group cannot be kept, its
 * rights are dropped, so that they do not pass to another group.
 */
function copyPermissions({ uid, gid, mode }: Stats, path: string): void {
  const keptGroup = [uid, -1].some((owner) => succeeds(() => chownSync(path, owner, gid)));
  chmodSync(path, mode & 0o7777 & ~(keptGroup || statSync(path).gid === gid ? 0 : GROUP_BITS));
}

/** Puts the finished partial file in the output's place. */
export function commitOutput({ target, partial }: Output): void {
  const old = statIfAny(target);
  if (old) copyPermissions(old, partial);
  renameSync(partial, target);
  // This makes the rename survive a power cut. Not every file system can flush a directory.
  succeeds(() => withFile(dirname(target), 'r', fsyncSync));
}
