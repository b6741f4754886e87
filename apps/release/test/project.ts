// A project outside the checkout, in which the tests use Bitonic as its users do.
import { copyFile, mkdtemp, readdir, readFile, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runProgram } from '@bitonic/testkit/node';
import { transform } from 'esbuild';

const SOURCES = new URL('../consumer/', import.meta.url);

/** Changes the imports of a source file to those of the root package, which a git URL installs. */
export const importRootPackage = (source: string) =>
  source.replaceAll('@bitonic/sort', 'bitonic').replaceAll('@bitonic/', 'bitonic/');

/** Makes a project of the files of consumer/, with CommonJS copies of two. `rewrite` can change their imports. */
export async function createProject(rewrite = (source: string) => source): Promise<string> {
  const project = await mkdtemp(join(tmpdir(), 'bitonic-consumer-'));
  await writeFile(join(project, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  for (const file of await readdir(SOURCES)) {
    await writeFile(join(project, file), rewrite(await readFile(new URL(file, SOURCES), 'utf8')));
  }
  const { code } = await transform(await readFile(join(project, 'check.js'), 'utf8'), { format: 'cjs' });
  await writeFile(join(project, 'check.cjs'), code);
  await copyFile(join(project, 'types.ts'), join(project, 'types.cts'));
  return project;
}

export function npmInstall(project: string, specs: string[]): Promise<string> {
  const flags = ['--prefix', project, '--no-audit', '--no-fund', '--prefer-offline'];
  return runProgram('npm', ['install', ...flags, ...specs], { timeout: 1_100_000 });
}

const nodePaths: Record<string, Promise<string>> = {};

/** npx fetches that Node, because as a dependency the package `node` would replace Node for every script here. */
export async function runNode(version: string, ...args: string[]): Promise<string> {
  nodePaths[version] ??= runProgram('npx', ['--yes', `node@${version}`, '--print', 'process.execPath']);
  return runProgram((await nodePaths[version]).trim(), args);
}
