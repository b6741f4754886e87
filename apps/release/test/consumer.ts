// What must work in a project that has installed Bitonic, however it did so.
import { copyFile, mkdtemp, readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { runDeno, runProgram, withPage } from '@bitonic/testkit/node';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { expect, test } from 'vitest';
import webpack from 'webpack';
import { ROOT } from '../src/packages.ts';
import { runNode } from './project.ts';

const { resolve } = createRequire(import.meta.url);

export function testRuntimes(project: string): void {
  const script = join(project, 'script.js');
  async function versionsOf(output: Promise<string>) {
    const { places, versions } = JSON.parse(await output);
    expect(places).toEqual(['sync', 'simd', 'threads']);
    return versions;
  }

  test('sorts in the oldest Node that `engines` allows', async () => {
    expect((await versionsOf(runNode('20.0.0', script))).node).toBe('20.0.0');
  });

  test('sorts in the newest Node', async () => {
    const { node } = await versionsOf(runNode('latest', script));
    expect(Number.parseInt(node, 10)).toBeGreaterThanOrEqual(26);
  });

  test('sorts in Deno', async () => {
    expect(await versionsOf(runDeno(script))).toHaveProperty('deno');
  });

  test('sorts in Bun', async () => {
    const bun = join(dirname(resolve('bun/package.json')), 'bin', 'bun.exe');
    const output = runProgram(bun, ['--no-install', script], { env: { DO_NOT_TRACK: '1' } });
    expect(await versionsOf(output)).toHaveProperty('bun');
  });
}

/** Each builds the page with its defaults. */
const BUNDLERS = {
  Vite: (root, outDir) => vite.build({ root, configFile: false, logLevel: 'error', build: { outDir } }),
  async webpack(context, path) {
    const config = { mode: 'production', context, entry: { page: './page.js' }, output: { path } };
    const { errors, warnings } = (await promisify(webpack)(config)).toJson();
    expect([...errors, ...warnings.filter(({ message }) => !/size limit|performance/.test(message))]).toEqual([]);
    const html = await readFile(join(context, 'index.html'), 'utf8');
    await writeFile(join(path, 'index.html'), html.replace('type="module" ', ''));
  },
  async esbuild(root, outdir) {
    await esbuild.build({ entryPoints: [join(root, 'page.js')], bundle: true, outdir, logLevel: 'error' });
    await copyFile(join(root, 'index.html'), join(outdir, 'index.html'));
  },
};

export function testBundlers(project: string): void {
  test.for([
    // This policy forbids WebAssembly too, so the plain JavaScript kernels take over.
    ['Vite', { csp: "script-src 'self'" }, ['sync', 'javascript', 'threads']],
    ['Vite', { isolated: true }, ['sync', 'simd', 'threads', 'webgpu']],
    ['webpack', {}, ['sync', 'simd', 'threads']],
    ['esbuild', {}, ['sync', 'simd', 'threads']],
  ])('sorts in Chromium, built by %s, on a page with %j', async ([bundler, options, places]) => {
    const output = await mkdtemp(join(project, 'dist-'));
    await BUNDLERS[bundler](project, output);
    const backends = JSON.stringify(['wasm', ...places.slice(2)]);
    await withPage(output, { ...options, webgpu: places.includes('webgpu') }, async (page) => {
      const workers = [];
      page.on('worker', (worker) => workers.push(worker));
      expect(await page.evaluate(`check(${backends})`)).toEqual(places);
      expect(workers).toHaveLength(2);
    });
  });
}

export function testTypes(project: string): void {
  const strict = { strict: true, exactOptionalPropertyTypes: true, skipLibCheck: false, noEmit: true, types: [] };
  test.for([
    ['typescript', { module: 'nodenext' }],
    [
      'typescript',
      { module: 'preserve', lib: ['esnext'], types: ['node'], typeRoots: [join(ROOT, 'node_modules/@types')] },
    ],
    ['typescript-5', { module: 'node16' }],
    ['typescript-5', { module: 'commonjs', moduleResolution: 'node10' }],
    ['typescript-5', { module: 'preserve', types: [dirname(resolve('@webgpu/types/package.json'))] }],
  ])('type-checks in strict %s with the options of case %#', async ([compiler, options]) => {
    const config = join(project, 'tsconfig.json');
    const compilerOptions = { target: 'es2022', ...strict, ...options };
    await writeFile(config, JSON.stringify({ compilerOptions, files: ['types.ts', 'types.cts'] }));
    expect(await runProgram(process.execPath, [resolve(`${compiler}/bin/tsc`), '-p', config])).toBe('');
  });
}
