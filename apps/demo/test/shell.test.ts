import axeCore from 'axe-core';
import { expect, test } from 'vitest';
import { breakWorker, button, choose, open, tabTo, withDemo } from './helpers.ts';

/** Each route, with what brings it to its fullest state. */
const ROUTES = {
  splats: (page) => page.getByText('Sorting 10,000 splats').waitFor(),
  flights: (page) => page.getByText('Both agree').waitFor(),
  'explore/network': (page) => page.getByText('Each arrow is a comparator').waitFor(),
  'explore/tree': (page) => page.getByText('the tree is the sequence').waitFor(),
  'explore/layouts': (page) => page.getByText('Each processor starts').waitFor(),
  async benchmark(page) {
    // The table and the chart are the same without the GPU's rows, whose shaders take long to compile.
    await breakWorker(page, 'run', () => delete WorkerNavigator.prototype.gpu);
    await choose(page, 'Largest size', '4,096');
    await button(page, 'Run the benchmark').click();
    await page.getByText('Done').first().waitFor();
  },
};

const background = (page) => page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor);

/** Controls and text that stick out of the screen, other than in a box made to scroll. */
function overflowing(page) {
  return page
    .locator('body *:not(.scroller *, option)')
    .evaluateAll((elements) =>
      elements
        .filter((element) => element.getBoundingClientRect().right > innerWidth)
        .map((element) => element.outerHTML.slice(0, 80)),
    );
}

async function violations(page, runOnly) {
  const { violations } = await page.evaluate((runOnly) => axe.run({ runOnly, resultTypes: ['violations'] }), runOnly);
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 120)}`));
}

test('every view fits a phone and passes an accessibility audit, in light and in dark', () => {
  const context = { viewport: { width: 360, height: 700 }, hasTouch: true };
  return withDemo({ webgpu: true, context }, async (page) => {
    await page.addInitScript(axeCore.source);
    for (const [route, ready] of Object.entries(ROUTES)) {
      await page.emulateMedia({ colorScheme: 'light' });
      await open(page, route);
      await ready(page);
      expect(await overflowing(page), route).toEqual([]);
      expect(await violations(page, ['wcag2a', 'wcag2aa', 'wcag21a', 'best-practice']), route).toEqual([]);
      const light = await background(page);
      await page.emulateMedia({ colorScheme: 'dark' });
      expect(await background(page)).not.toBe(light);
      expect(await violations(page, ['color-contrast']), route).toEqual([]);
    }
  });
});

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
