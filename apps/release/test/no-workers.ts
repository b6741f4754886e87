// What must work where no worker can start: in Cloudflare's workerd, and under Node's permission model.
import { mkdtemp, readdir, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runProgram } from '@bitonic/testkit/node';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { runNode } from './project.ts';

const { default: workerd, compatibilityDate: newestDate } = createRequire(import.meta.url)('workerd');

const reportWith = (reason: string) => ({
  kernels: 'simd',
  places: ['sync', 'simd', 'simd'],
  backend: 'wasm',
  reason: expect.stringContaining(`Not workers: ${reason}`),
  sorted: true,
  threads: 'no-workers',
});

/** Bundles with Wrangler's export conditions, and like it keeps each `.wasm` file as a module of its own. */
async function runInWorkerd(project: string, date: string, flags: string[]): Promise<string> {
  const outdir = await mkdtemp(join(project, 'workerd-'));
  await build({
    entryPoints: { main: join(project, 'no-workers.js') },
    bundle: true,
    format: 'esm',
    conditions: ['workerd', 'worker', 'browser'],
    loader: { '.wasm': 'copy' },
    outdir,
    logLevel: 'error',
  });
  const modules = (await readdir(outdir)).filter((name) => name.endsWith('.wasm'));
  expect(modules).toHaveLength(1);
  const config = `
    using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [
      (name = "internet", network = (allow = [])),
      (name = "main", worker = (
        modules = [(name = "main.js", esModule = embed "main.js"), (name = "${modules[0]}", wasm = embed "${modules[0]}")],
        compatibilityDate = "${date}",
        compatibilityFlags = ${JSON.stringify(flags)},
      )),
    ]);`;
  await writeFile(join(outdir, 'config.capnp'), config);
  return runProgram(workerd, ['test', join(outdir, 'config.capnp')]);
}

export function testWithoutWorkers(project: string): void {
  test.for([
    ['2023-01-01', []],
    [newestDate, ['nodejs_compat']],
  ])('sorts with SIMD in workerd as of %s with the flags %j, and promises no workers', async ([date, flags]) => {
    expect(JSON.parse(await runInWorkerd(project, date, flags))).toEqual(reportWith('This runtime has none.'));
  });

  test("promises no workers under Node's permission model", async () => {
    const script = `import('${pathToFileURL(join(project, 'no-workers.js'))}').then((module) => module.default.test())`;
    const output = await runNode('latest', '--permission', `--allow-fs-read=${project}`, '--eval', script);
    expect(JSON.parse(output)).toEqual(reportWith("Node's permission model forbids them"));
  });
}
