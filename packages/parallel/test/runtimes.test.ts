import { copyFile, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { runDeno, runProgram, withPage } from '@bitonic/testkit/node';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { afterAll, describe, expect, test } from 'vitest';
import webpack from 'webpack';

const { resolve } = createRequire(import.meta.url);
const [script, page] = ['script', 'page'].map((name) => fileURLToPath(new URL(`programs/${name}.js`, import.meta.url)));
const scratch = await mkdtemp(join(tmpdir(), 'bitonic-bundles-'));
afterAll(() => rm(scratch, { recursive: true }));

describe('workers start, and let the process end when idle', () => {
  const options = { timeout: 200_000 };
  const bun = join(dirname(resolve('bun/package.json')), 'bin', 'bun.exe');
  const node = (...args: string[]) => runProgram(process.execPath, args, options);

  async function bundledNode() {
    const outfile = join(scratch, 'node.mjs');
    await esbuild.build({ entryPoints: [script], bundle: true, platform: 'node', format: 'esm', outfile });
    return node(outfile);
  }

  test.each([
    ['Node', () => node(script)],
    [
      'Node before getBuiltinModule',
      () =>
        node('--input-type=module', '-e', `delete process.getBuiltinModule; await import(${JSON.stringify(script)})`),
    ],
    ['a Node bundle', bundledNode],
    ['Deno', () => runDeno(script, [], options)],
    ['Bun', () => runProgram(bun, ['--no-install', script], { ...options, env: { DO_NOT_TRACK: '1' } })],
  ])('in %s', async (_, run) => {
    expect(JSON.parse(await run())).toEqual({ sharedMemory: true });
  });
});

/** Each writes page.js to a folder, with the bundler's defaults. */
const BUNDLERS = {
  vite: (outDir) =>
    vite.build({
      configFile: false,
      logLevel: 'error',
      build: { outDir, rolldownOptions: { input: page, output: { entryFileNames: 'page.js' } } },
    }),
  async webpack(path) {
    const optimization = { minimize: false }; // Only to save time.
    const stats = await promisify(webpack)({ mode: 'production', entry: { page }, output: { path }, optimization });
    const { errors, warnings } = stats.toJson();
    expect([...errors, ...warnings.filter(({ message }) => !/size limit|performance/.test(message))]).toEqual([]);
  },
  esbuild: (outdir, more = {}) =>
    esbuild.build({ entryPoints: [page], bundle: true, outdir, logLevel: 'error', ...more }),
  'esbuild with ES modules': (outdir) => BUNDLERS.esbuild(outdir, { format: 'esm' }),
  'esbuild with splitting': (outdir) => BUNDLERS.esbuild(outdir, { format: 'esm', splitting: true }),
  async 'esbuild and a copy of the worker'(outdir) {
    const worker = resolve('@bitonic/parallel/bitonic-worker.js');
    await BUNDLERS.esbuild(outdir, { format: 'esm' });
    await copyFile(worker, join(outdir, basename(worker)));
  },
};

async function outcomeOf(bundler: string, options) {
  const folder = await mkdtemp(join(scratch, 'page-'));
  await BUNDLERS[bundler](folder);
  const type = bundler === 'webpack' || bundler === 'esbuild' ? '' : 'type="module"';
  await writeFile(
    join(folder, 'index.html'),
    `<!doctype html><title>Test</title><script ${type} src="page.js"></script>`,
  );
  const expectedErrors = /bitonic-worker\.js|Content Security Policy/;
  return withPage(folder, { ...options, webgpu: false, expectedErrors }, (opened) => opened.evaluate('outcome'));
}

describe('workers start in Chromium', () => {
  const csp = "script-src 'self'";

  test.each([
    ['vite', { isolated: true }],
    ['vite', { isolated: false, csp }],
    ['webpack', { isolated: true, csp }],
    ['esbuild', { isolated: false }],
    ['esbuild with ES modules', { isolated: true }],
    ['esbuild with splitting', { isolated: false, csp }],
    ['esbuild and a copy of the worker', { isolated: true, csp }],
  ])('from %s, on a page with %j', async (bundler, options) => {
    expect(await outcomeOf(bundler, options)).toEqual({ sharedMemory: options.isolated });
  });

  test('or the error says how, where a policy leaves no script for them', async () => {
    expect(await outcomeOf('esbuild with ES modules', { csp })).toEqual({
      code: 'no-workers',
      message: expect.stringContaining('--splitting'),
    });
  });
});
