// The checks that fail the build.
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { writeApiPages } from '../tools/api.ts';
import { siteBase } from '../tools/base.ts';
import { deadLinks } from '../tools/links.ts';

async function folderOf(files: Record<string, string>): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), 'bitonic-docs-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), text);
  }
  return folder;
}

async function apiPageOf(source: string): Promise<string> {
  const folder = await folderOf({
    'package.json': '{ "name": "pair" }',
    'one/package.json': '{ "name": "one" }',
    'one/src/index.ts': source,
    'two/package.json': '{ "name": "two" }',
    'two/src/index.ts': '/** Two. */ export const two = 2;',
  });
  const packages = ['one', 'two'].map((name) => ({ name, folder: join(folder, name) }));
  await writeApiPages(packages, join(folder, 'api'));
  return readFile(join(folder, 'api/one.md'), 'utf8');
}

test('a documented export reaches the page of its package', async () => {
  expect(await apiPageOf('/** Does nothing. */ export function rest(): void {}')).toContain('Does nothing.');
});

test.for([
  ['an undocumented function', 'export function rest(): void {}'],
  ['an undocumented member', '/** A box. */ export interface Box { size: number }'],
  ['a type that is not exported', 'interface Box {}\n/** Opens it. */ export function open(box: Box): void {}'],
  ['a dead link in a comment', '/** See {@link nowhere}. */ export const one = 1;'],
])('the API pages refuse %s', async ([, source]) => {
  await expect(apiPageOf(source)).rejects.toThrow('incomplete');
});

test('a link is dead if its file or its heading is missing', async () => {
  const live = ['/', '#top', './guide/a.html#part', '/guide/a.html', '/#/route', 'https://example.com/'];
  const dead = ['#bottom', './guide/a.html#whole', '/guide/b.html', '/guide/'];
  const site = await folderOf({
    'index.html': `<h1 id="top"></h1>${[...live, ...dead].map((link) => `<a class="x" href="${link}"></a>`).join('')}`,
    'guide/a.html': '<h2 id="part"></h2><a href="../#top"></a>',
  });
  expect(deadLinks(site)).toEqual(dead.map((link) => `index.html: ${link}`));
});

test('under a base, a link is dead if it leads out of that base', async () => {
  const live = ['/docs/', '/docs/guide/a.html', './a.html', '../'];
  const dead = ['/', '/guide/a.html', '/else/guide/a.html', '../../'];
  const links = [...live, ...dead].map((link) => `<a href="${link}"></a>`).join('');
  const site = await folderOf({ 'index.html': '', 'guide/a.html': links });
  expect(deadLinks(site, '/docs/')).toEqual(dead.map((link) => `guide/a.html: ${link}`));
});

test('the base gets a slash at each end, and must be a path', () => {
  expect(['', '/', 'docs', '/a/b.js', '/docs/'].map((path) => siteBase(path))).toEqual([
    '/',
    '/',
    '/docs/',
    '/a/b.js/',
    '/docs/',
  ]);
  for (const wrong of ['https://example.com/docs', './', '/my docs/']) expect(() => siteBase(wrong)).toThrow(wrong);
});
