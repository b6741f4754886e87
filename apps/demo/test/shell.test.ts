import { expect, test } from 'vitest';
import { expectUsable, PHONE } from './audit.ts';
import { button, choose, open, tabTo, withDemo } from './helpers.ts';

/** Each route, with what brings it to its fullest state. */
const ROUTES = {
  splats: (page) => page.getByText('WebGPU is not available').waitFor(),
  flights: (page) => page.getByText('Both agree').waitFor(),
  'explore/network': (page) => page.getByText('Each arrow is a comparator').waitFor(),
  'explore/tree': (page) => page.getByText('the tree is the sequence').waitFor(),
  'explore/layouts': (page) => page.getByText('Each processor starts').waitFor(),
  async benchmark(page) {
    await choose(page, 'Largest size', '4,096');
    await button(page, 'Run the benchmark').click();
    await page.getByText('Done:').waitFor();
  },
};

test('every view works without WebGPU, fits a phone and is accessible in light and in dark', () =>
  withDemo({ context: PHONE }, async (page) => {
    for (const [route, ready] of Object.entries(ROUTES)) {
      await open(page, route);
      await ready(page);
      await expectUsable(page);
    }
  }));

test('without WebGPU the first view says so, and the keyboard leads on to views that load on demand', () =>
  withDemo({}, async (page) => {
    const requests = [];
    page.on('request', (request) => requests.push(new URL(request.url()).pathname));
    await open(page, 'no-such-view');
    await page.getByText('WebGPU is not available').waitFor();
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
