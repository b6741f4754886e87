// It installs the last commit, not the working tree, and builds it from nothing.
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runProgram } from '@bitonic/testkit/node';
import { afterAll, beforeAll, describe, test } from 'vitest';
import { ROOT } from '../src/packages.ts';
import { createProject, npmInstall, testBundlers, testRuntimes, testTypes } from '../test/consumer.ts';
import { expectCleanContents, expectPublintToPass, expectTypesToBeRight } from '../test/tarball.ts';

const project = await createProject((source) =>
  source.replaceAll('@bitonic/sort', 'bitonic').replaceAll('@bitonic/', 'bitonic/'),
);
beforeAll(() => npmInstall(project, [`git+${pathToFileURL(ROOT)}`]));
afterAll(() => rm(project, { recursive: true }));

describe('a project that installs the repository by its git URL', () => {
  testRuntimes(project);
  testBundlers(project);
  testTypes(project);

  test('has a package that passes the checks on tarballs', async () => {
    const tarball = join(project, 'bitonic.tgz');
    await runProgram('cp', ['-R', join(project, 'node_modules/bitonic'), join(project, 'package')]);
    await runProgram('tar', ['-czf', tarball, '-C', project, 'package']);
    await expectPublintToPass(tarball);
    await expectTypesToBeRight(tarball);
    await expectCleanContents(tarball);
  });
});
