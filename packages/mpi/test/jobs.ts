import { fileURLToPath } from 'node:url';
import { mpiLauncher, runProgram } from '@bitonic/testkit/node';

export const FAMILIES = ['mpich', 'openmpi'] as const;

/** Resolves to the lines that a job printed, sorted. Rejects with all its output unless its status is 0. */
export async function runJob(family, ranks: number, program: string, args: string[] = [], env = {}): Promise<string[]> {
  const [command, ...words] = mpiLauncher(family, ranks);
  const script = fileURLToPath(new URL(program, import.meta.url));
  const output = await runProgram(command, [...words, process.execPath, script, ...args], { env, timeout: 200_000 });
  return output.trim().split('\n').sort();
}
