import { fileURLToPath } from 'node:url';
import { mpiLauncher, runProgram } from '@bitonic/testkit/node';
import type { Settings, Table } from '../harness/index.ts';
import type { Experiment } from './rank.ts';

/** Runs an experiment of rank.ts under MPICH, on this machine. */
export async function onTwoRanks(experiment: Experiment, settings: Settings): Promise<Table[]> {
  const [command, ...words] = mpiLauncher('mpich', 2);
  const node = [process.execPath, '--expose-gc', '--import', import.meta.resolve('tsx')];
  const program = [fileURLToPath(new URL('rank.ts', import.meta.url)), experiment, JSON.stringify(settings)];
  const output = await runProgram(command, [...words, ...node, ...program], { showErrors: true });
  return JSON.parse(output.trim().split('\n').at(-1) as string);
}
