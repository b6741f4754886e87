import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { publishedPackages, ROOT } from '../src/packages.ts';

const readJson = (file) => JSON.parse(readFileSync(join(ROOT, file), 'utf8'));
const packages = publishedPackages();
const root = readJson('package.json');

test('changesets versions every published package together', () => {
  const groups = readJson('.changeset/config.json').fixed.map((names) => names.toSorted());
  expect(groups).toEqual([packages.map(({ name }) => name)]);
});

test('the root package has their version, and exports each of them', () => {
  for (const { name, version, folder } of packages) {
    const subpath = name === '@bitonic/sort' ? '.' : `./${basename(folder)}`;
    expect([root.version, root.exports[subpath]?.default]).toEqual([version, `./dist/${basename(folder)}/index.js`]);
  }
});
