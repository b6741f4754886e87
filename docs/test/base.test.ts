// The site under a sub-path, as GitHub Pages serves it.
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runProgram, withPage } from '@bitonic/testkit/node';
import { expect, onTestFinished, test } from 'vitest';
import { DOCS, manualPages, readPage } from '../tools/pages.ts';

const BASE = '/some/folder/';

/** Builds only `pages`, to save time, with the demo beside them. */
async function buildUnderBase(host, pages) {
  const outDir = join(host, BASE);
  const args = ['--import', 'tsx', join(DOCS, 'test/build-pages.ts'), outDir, ...pages];
  await runProgram(process.execPath, args, { env: { DOCS_BASE: BASE, NODE_ENV: 'production' } });
  cpSync(join(DOCS, 'dist/demo'), join(outDir, 'demo'), { recursive: true });
}

test('under DOCS_BASE the pages load, and links lead to the demo and back', async () => {
  const host = mkdtempSync(join(tmpdir(), 'bitonic-host-'));
  onTestFinished(() => rmSync(host, { recursive: true }));
  const pages = manualPages().filter((name) => readPage(name).includes('/demo/'));
  expect(pages).toEqual(expect.arrayContaining(['index.md', 'recipes/splats.md']));
  await buildUnderBase(host, pages);

  // A file that does not load logs an error, which fails withPage.
  await withPage(host, { path: BASE, webgpu: false }, async (page) => {
    for (const name of pages) {
      await page.goto(new URL(BASE + name.replace(/md$/, 'html'), page.url()).href);
      const paths = await page
        .locator('a[href]')
        .evaluateAll((links) => links.filter((link) => link.host === location.host).map((link) => link.pathname));
      expect(
        paths.filter((path) => !path.startsWith(BASE)),
        name,
      ).toEqual([]);
      expect(new Set(paths.filter((path) => path.includes('demo'))), name).toEqual(new Set([`${BASE}demo/`]));
    }
    await page.locator('.VPNavBarMenu').getByRole('link', { name: 'Demo' }).click();
    await page.getByText('Sorted by Delay (descending).').waitFor();
    await page.getByRole('link', { name: 'Docs', exact: true }).click();
    await page.getByRole('link', { name: 'Get started' }).waitFor();
    expect(new URL(page.url()).pathname).toBe(BASE);
  });
});
