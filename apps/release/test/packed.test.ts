import { readFile, rm, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { mpiLauncher, runProgram } from '@bitonic/testkit/node';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { publishedPackages, ROOT } from '../src/packages.ts';
import { createProject, npmInstall, testBundlers, testRuntimes, testTypes } from './consumer.ts';
import { expectCleanContents, expectPublintToPass, expectTypesToBeRight } from './tarball.ts';

const packages = publishedPackages();
const project = await createProject();
const tarballOf = ({ folder, version }) => join(project, `bitonic-${basename(folder)}-${version}.tgz`);

beforeAll(async () => {
  const filters = packages.map(({ name }) => `--filter=${name}`);
  await runProgram('pnpm', ['--dir', ROOT, ...filters, 'pack', '--pack-destination', project]);
});
afterAll(() => rm(project, { recursive: true }));

describe.for(packages)('the tarball of $name', (published) => {
  test('passes publint', () => expectPublintToPass(tarballOf(published)));
  test('passes are-the-types-wrong', () => expectTypesToBeRight(tarballOf(published)));
  test('holds the licence, a README and no stray file', () => expectCleanContents(tarballOf(published)));
});

describe('a project that installs the tarballs', () => {
  beforeAll(() => npmInstall(project, packages.map(tarballOf)));
  testRuntimes(project);
  testBundlers(project);
  testTypes(project);

  test('sorts a file on two MPI ranks', async () => {
    const [input, output] = ['input', 'output'].map((name) => join(project, `${name}.bin`));
    await writeFile(input, Uint8Array.of(5, 3, 9, 1, 7));
    const command = join(project, 'node_modules/.bin/bitonic-sort');
    const [launcher, ...words] = mpiLauncher('mpich', 2);
    await runProgram(launcher, [...words, command, input, output, '--type', 'u8']);
    expect([...(await readFile(output))]).toEqual([1, 3, 5, 7, 9]);
  });
});
