import { fileURLToPath } from 'node:url';
import { mpiLauncher, type RunOptions, runProgram } from '@bitonic/testkit/node';

/** Runs a TypeScript program on ranks of this machine, and resolves to the JSON that it printed last. */
export async function runMpiJob<Result>(
  [family, ranks]: readonly [family: 'mpich' | 'openmpi', ranks: number],
  program: URL,
  args: readonly string[],
  options: RunOptions = {},
): Promise<Result> {
  const [command, ...words] = mpiLauncher(family, ranks);
  const node = [process.execPath, '--expose-gc', '--import', import.meta.resolve('tsx'), fileURLToPath(program)];
  const output = await runProgram(command, [...words, ...node, ...args], { showErrors: true, ...options });
  return JSON.parse(output.trim().split('\n').at(-1) as string);
}
