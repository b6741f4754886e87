import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { mpiLauncher } from '@bitonic/testkit/node';
import { onTestFinished } from 'vitest';

export const FAMILIES = ['mpich', 'openmpi'] as const;
export const COMMAND = '../bin/bitonic-sort.js';

/** Keeps a process that has no launcher off the network too. */
const LOOPBACK = { UCX_TLS: 'self,sm', UCX_NET_DEVICES: 'lo', OMPI_MCA_oob_tcp_if_include: 'lo', OMPI_MCA_btl: 'self' };

/**
 * Runs a program of this folder to its end, however it ends.
 * @param launcher The words before `node`, if any.
 */
export async function run(launcher: string[], program: string, args: string[] = [], env = {}) {
  const [command, ...words] = [
    ...launcher,
    process.execPath,
    fileURLToPath(new URL(program, import.meta.url)),
    ...args,
  ];
  const child = spawn(command, words, {
    env: { ...process.env, ...LOOPBACK, FORCE_COLOR: undefined, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: 200_000,
    killSignal: 'SIGKILL',
  });
  const [stdout, stderr, [status, signal]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  if (child.killed) throw new Error(`${command} hung:\n${stdout}${stderr}`);
  return { stdout, stderr, status: status ?? signal };
}

/** Resolves to the lines that a job printed, sorted. Rejects with all its output unless its status is 0. */
export async function runJob(family, ranks: number, program: string, args: string[] = [], env = {}): Promise<string[]> {
  const { stdout, stderr, status } = await run(mpiLauncher(family, ranks), program, args, env);
  if (status !== 0) throw new Error(`The job ended with ${status}:\n${stdout}${stderr}`);
  return stdout.trim().split('\n').sort();
}

/** A new folder that lasts for one test. Returns a function that gives the path of a name in it. */
export function temporaryFolder(): (name?: string) => string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'bitonic-mpi-')));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return (name = '') => join(folder, name);
}
