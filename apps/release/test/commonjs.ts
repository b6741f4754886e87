// What must work in a project that loads Bitonic with `require`.
import { copyFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { runProgram } from '@bitonic/testkit/node';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { publishedPackages } from '../src/packages.ts';
import { runNode } from './project.ts';

const { resolve } = createRequire(import.meta.url);

export function testCommonJs(project: string): void {
  test.for(['20.0.0', 'latest'])('require works in Node %s, and instanceof SortError holds', async (version) => {
    expect(JSON.parse(await runNode(version, join(project, 'script.cjs')))).toMatchObject({
      version: publishedPackages()[0].version,
      layers: Array(8).fill('function'),
      places: ['sync', 'simd', 'threads'],
      copies: 2,
      instanceOf: [true, true, true, true],
    });
  });

  test('passes tests in Jest, with its default configuration', async () => {
    // Under this name in consumer/, Vitest would run the file too.
    await copyFile(join(project, 'jest-case.cjs'), join(project, 'sort.test.cjs'));
    const flags = ['--config', join(project, 'package.json'), '--cacheDirectory', join(project, '.jest'), '--json'];
    const output = await runProgram(process.execPath, [resolve('jest/bin/jest'), ...flags]);
    expect(JSON.parse(output)).toMatchObject({ numPassedTests: 4, numTotalTests: 4 });
  });

  test('a bundler gets the ES module for require too', async () => {
    const options = { absWorkingDir: project, entryPoints: ['check.cjs'], bundle: true, write: false, metafile: true };
    const inputs = Object.keys((await build(options)).metafile.inputs);
    expect(inputs.filter((input) => input.endsWith('.cjs'))).toEqual(['check.cjs']);
  });
}
