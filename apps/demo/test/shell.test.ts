import { expect, test } from 'vitest';
import { expectUsable, PHONE } from './audit.ts';
import { button, open, tabTo, withDemo } from './helpers.ts';

test('without WebGPU the splats say so, and the keyboard leads on to views that load on demand', () =>
  withDemo({ context: PHONE }, async (page) => {
    const requests = [];
    page.on('request', (request) => requests.push(new URL(request.url()).pathname));
    await open(page, 'splats');
    await page.getByText('WebGPU is not available').waitFor();
    await expectUsable(page);
    expect(await page.title()).toBe('Splats · Bitonic demo');
    expect(requests.filter((path) => !path.startsWith('/dist/') || /flights|worker|stage|network/.test(path))).toEqual(
      [],
    );
    expect(await page.getByRole('link', { name: 'Docs', exact: true }).evaluate((link) => link.pathname)).toBe('/');

    await tabTo(page, page.getByRole('link', { name: 'Step through the algorithms' }));
    await page.keyboard.press('Enter');
    await button(page, 'Play').waitFor();
    expect(requests.some((path) => path.includes('network'))).toBe(true);
    await page.keyboard.press('Tab');
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await page.getByRole('heading', { name: 'A tree that swaps pointers' }).waitFor();
    await page.goBack();
    await page.getByRole('heading', { name: 'Values flowing through a network' }).waitFor();

    await page.addInitScript(() => delete Navigator.prototype.gpu);
    await open(page, 'splats');
    await page.reload();
    await page.getByText('This browser does not have WebGPU').waitFor();
  }));
