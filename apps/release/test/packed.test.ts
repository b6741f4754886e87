import { copyFile, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { runProgram } from '@bitonic/testkit/node';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { assemble } from '../../../scripts/assemble.js';
import { publishedPackages, ROOT } from '../src/packages.ts';
import { testBrowserBuild } from './browser-build.ts';
import { expectCommandToSort } from './command.ts';
import { testCommonJs } from './commonjs.ts';
import { testBundlers, testRuntimes, testTypes } from './consumer.ts';
import { testWithoutWorkers } from './no-workers.ts';
import { createProject, importRootPackage, npmInstall } from './project.ts';
import { expectCleanContents, expectPublintToPass, expectTypesToBeRight, readPacked } from './tarball.ts';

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
  test('has a README with no link into the checkout', async () => {
    expect(await readPacked(tarballOf(published), 'README.md')).not.toMatch(
      /(\]\(|\]: |src=|href=)(?!"?(https:|#))\S*\//,
    );
  });
});

describe('a project that installs the tarballs', () => {
  beforeAll(() => npmInstall(project, packages.map(tarballOf)));
  testRuntimes(project);
  testBundlers(project);
  testTypes(project);
  testCommonJs(project);
  testWithoutWorkers(project);
  testBrowserBuild(project, 'node_modules/@bitonic/sort/dist/browser');
  test('sorts a file on two MPI ranks', () => expectCommandToSort(project));
});

// slow/git-install.test.ts installs this package by a git URL, and runs all of the above on it.
describe('a project that has the root package, assembled from the built packages', async () => {
  const rootProject = await createProject(importRootPackage);
  beforeAll(async () => {
    const installed = join(rootProject, 'node_modules/bitonic');
    assemble(join(installed, 'dist'));
    await copyFile(join(ROOT, 'package.json'), join(installed, 'package.json'));
  });
  afterAll(() => rm(rootProject, { recursive: true }));
  testCommonJs(rootProject);
  testWithoutWorkers(rootProject);
});
