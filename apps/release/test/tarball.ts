import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { runProgram } from '@bitonic/testkit/node';
import { publint } from 'publint';
import { expect } from 'vitest';
import { ROOT } from '../src/packages.ts';

export async function expectPublintToPass(tarball: string): Promise<void> {
  const bytes = new Uint8Array(await readFile(tarball));
  const { messages } = await publint({ pack: { tarball: bytes.buffer }, strict: true });
  expect(messages).toEqual([]);
}

/** Under every module resolution that TypeScript has, by `import` and by `require`. */
export async function expectTypesToBeRight(tarball: string): Promise<void> {
  const packed = createPackageFromTarballData(new Uint8Array(await readFile(tarball)));
  // A worker's script is a file to serve, not a module to import.
  const result = await checkPackage(packed, { excludeEntrypoints: [/bitonic-worker\.js$/] });
  expect(result.types).toEqual({ kind: 'included' });
  expect(result.problems).toEqual([]);
}

export function readPacked(tarball: string, file: string): Promise<string> {
  return runProgram('tar', ['-xzOf', tarball, `package/${file}`]);
}

export async function expectCleanContents(tarball: string): Promise<void> {
  const files = (await runProgram('tar', ['-tzf', tarball])).match(/^.*[^/\n]$/gm);
  const others = files.filter(
    (file) => !/^package\/(dist\/.*\.(c?js|d\.c?ts|wasm)|(bin|examples)\/.*|CHANGELOG\.md)$/.test(file),
  );
  expect(others.sort()).toEqual(['package/LICENSE', 'package/README.md', 'package/package.json']);
  expect(await readPacked(tarball, 'LICENSE')).toBe(await readFile(join(ROOT, 'LICENSE'), 'utf8'));

  const manifest = await readPacked(tarball, 'package.json');
  expect(manifest).not.toMatch(/workspace:|catalog:/);
  expect(JSON.parse(manifest)).toMatchObject({
    license: 'MIT',
    keywords: expect.arrayContaining(['sort']),
    exports: { './package.json': './package.json' },
    sideEffects: expect.anything(),
    engines: { node: '>=20' },
  });
}
