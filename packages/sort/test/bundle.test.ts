import { fileURLToPath } from 'node:url';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { expect, test } from 'vitest';

const fixture = (name) => fileURLToPath(new URL(`./fixtures/${name}.ts`, import.meta.url));

/** Each resolves to the packages in the entry's own code, and to those in all of the output. */
const bundlers = {
  async esbuild(entry, splitting) {
    const options = { bundle: true, format: 'esm', write: false, metafile: true, outdir: 'out', splitting };
    const { outputs } = (await esbuild.build({ entryPoints: { main: entry }, ...options })).metafile;
    const used = (file) => Object.keys(outputs[file].inputs).filter((path) => outputs[file].inputs[path].bytesInOutput);
    const imports = outputs['out/main.js'].imports.filter(({ kind }) => kind === 'import-statement');
    return [['out/main.js', ...imports.map(({ path }) => path)].flatMap(used), Object.keys(outputs).flatMap(used)];
  },
  async vite(input) {
    const build = { write: false, rolldownOptions: { input } };
    const { output } = await vite.build({ configFile: false, logLevel: 'error', build });
    const used = ({ modules = {} }) => Object.keys(modules).filter((path) => modules[path].renderedLength);
    const eager = output.filter(({ fileName, isEntry }) => isEntry || output[0].imports.includes(fileName));
    return [eager.flatMap(used), output.flatMap(used)];
  },
};

const packagesIn = (paths) => [...new Set(paths.map((path) => /(\w+)\/dist\//.exec(path)?.[1]))].filter(Boolean).sort();
const backEndsIn = (paths) => packagesIn(paths).filter((name) => ['wasm', 'parallel', 'webgpu'].includes(name));

test.for(Object.keys(bundlers))('%s bundles neither workers nor shaders for sort alone', async (bundler) => {
  const [, all] = await bundlers[bundler](fixture('imports-sort'), false);
  expect(backEndsIn(all)).toEqual(['wasm']);
});

test.for(Object.keys(bundlers))('%s leaves workers and shaders for createSorter to load', async (bundler) => {
  const [eager, all] = await bundlers[bundler](fixture('imports-sorter'), true);
  expect([backEndsIn(eager), backEndsIn(all)]).toEqual([['wasm'], ['parallel', 'wasm', 'webgpu']]);
});
