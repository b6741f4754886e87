// It installs the last commit, not the working tree, and builds it from nothing.
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runProgram } from '@bitonic/testkit/node';
import { afterAll, beforeAll, describe, test } from 'vitest';
import { ROOT } from '../src/packages.ts';
import { testBrowserBuild } from '../test/browser-build.ts';
import { expectCommandToSort } from '../test/command.ts';
import { testCommonJs } from '../test/commonjs.ts';
import { testBundlers, testRuntimes, testTypes } from '../test/consumer.ts';
import { testWithoutWorkers } from '../test/no-workers.ts';
import { createProject, importRootPackage, npmInstall } from '../test/project.ts';
import { expectCleanContents, expectPublintToPass, expectTypesToBeRight } from '../test/tarball.ts';

const project = await createProject(importRootPackage);
beforeAll(() => npmInstall(project, [`git+${pathToFileURL(ROOT)}`, 'koffi@3']));
afterAll(() => rm(project, { recursive: true }));

describe('a project that installs the repository by its git URL', () => {
  testRuntimes(project);
  testBundlers(project);
  testTypes(project);
  testCommonJs(project);
  testWithoutWorkers(project);
  testBrowserBuild(project, 'node_modules/bitonic/dist/sort/browser');
  test('sorts a file on two MPI ranks', () => expectCommandToSort(project));

  test('has a package that passes the checks on tarballs', async () => {
    const tarball = join(project, 'bitonic.tgz');
    await runProgram('cp', ['-R', join(project, 'node_modules/bitonic'), join(project, 'package')]);
    await runProgram('tar', ['-czf', tarball, '-C', project, 'package']);
    await expectPublintToPass(tarball);
    await expectTypesToBeRight(tarball);
    await expectCleanContents(tarball);
  });
});
