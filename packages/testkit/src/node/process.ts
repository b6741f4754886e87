import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** How to run a program. */
export interface RunOptions {
  /** Variables to add to the environment. */
  readonly env?: Readonly<Record<string, string>>;
  /** Milliseconds after which the program is killed. Default: 10 minutes. */
  readonly timeout?: number;
  /** Shows the program's standard error as it comes, for progress. */
  readonly showErrors?: boolean;
}

/** Resolves to a program's standard output. Rejects, with all its output, unless it exits with status 0. */
export function runProgram(command: string, args: readonly string[], options: RunOptions = {}): Promise<string> {
  const { env, timeout = 600_000, showErrors } = options;
  const child = spawn(command, args, {
    env: { ...process.env, FORCE_COLOR: undefined, NO_COLOR: '1', ...env },
    stdio: ['ignore', 'pipe', showErrors ? 'inherit' : 'pipe'],
    timeout,
    killSignal: 'SIGKILL',
  });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream]?.setEncoding('utf8').on('data', (text) => {
      output[stream] += text;
    });
  }
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status, signal) => {
      if (status === 0) return resolve(output.stdout);
      const ending = child.killed ? `was killed after ${timeout} ms` : `ended with ${signal ?? `status ${status}`}`;
      reject(new Error(`${command} ${ending}:\n${output.stdout}${output.stderr}`));
    });
  });
}

/** The path of a file given as a path or a URL. */
export function pathOf(file: string | URL): string {
  return String(file).startsWith('file:') ? fileURLToPath(String(file)) : String(file);
}
