// The built site, served from dist/.
import { join } from 'node:path';
import { publishedPackages } from '@bitonic/release/packages';
import { withPage } from '@bitonic/testkit/node';
import { expect, test } from 'vitest';
import { CHARTS } from '../tools/figures/chart-list.ts';
import { FIGURES } from '../tools/figures/list.ts';
import { DOCS, manualPages, readPage } from '../tools/pages.ts';

const visit = (path, use) => withPage(join(DOCS, 'dist'), { path, webgpu: false }, use);

test('search finds a function in the API pages, and the menu leads on to the demo', () =>
  visit('/', async (page) => {
    await page.getByRole('button', { name: 'Search' }).click();
    await page.getByPlaceholder('Search').fill('argsortColumns');
    await page.locator('.VPLocalSearchBox a[href$="sort.html#argsortcolumns"]').click();
    await page.getByRole('heading', { level: 1, name: '@bitonic/sort' }).waitFor();
    const listed = await page.locator('.VPSidebar a').allInnerTexts();
    expect(listed[0]).toBe('@bitonic/sort');
    expect(listed.toSorted()).toEqual(publishedPackages().map(({ name }) => name));

    await page.locator('.VPNavBarMenu').getByRole('link', { name: 'Demo' }).click();
    await page.waitForURL('**/demo/**');
    await page.getByRole('link', { name: 'Docs', exact: true }).waitFor();
    expect(await page.title()).toContain('demo');
  }));

test('the sidebar lists every page, and the pages draw every figure and chart', () =>
  visit('/getting-started.html', async (page) => {
    const drawn = new Set();
    for (const name of manualPages().filter((name) => name !== 'index.md')) {
      await page.locator(`.VPSidebar a[href="/${name.replace(/md$/, 'html')}"]`).click();
      await page
        .getByRole('heading', { level: 1, name: /^# (.*)/.exec(readPage(name))[1].replaceAll('`', '') })
        .waitFor();
      for (const drawing of await page.locator('[data-drawing]:has(svg)').all()) {
        drawn.add(await drawing.getAttribute('data-drawing'));
      }
    }
    expect(drawn).toEqual(new Set([...Object.keys(FIGURES), ...Object.keys(CHARTS)]));
  }));
