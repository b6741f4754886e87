import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { mpiLauncher, runProgram } from '@bitonic/testkit/node';
import { expect } from 'vitest';

/** Runs the `bitonic-sort` that a project has installed, on two MPI ranks. */
export async function expectCommandToSort(project: string): Promise<void> {
  const [input, output] = ['input', 'output'].map((name) => join(project, `${name}.bin`));
  await writeFile(input, Uint8Array.of(5, 3, 9, 1, 7));
  const command = join(project, 'node_modules/.bin/bitonic-sort');
  const [launcher, ...words] = mpiLauncher('mpich', 2);
  await runProgram(launcher, [...words, command, input, output, '--type', 'u8']);
  expect([...(await readFile(output))]).toEqual([1, 3, 5, 7, 9]);
}
