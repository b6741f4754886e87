import axeCore from 'axe-core';
import { expect } from 'vitest';

export const PHONE = { viewport: { width: 360, height: 700 }, hasTouch: true };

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

/** Checks that the page fits the screen and passes an accessibility audit, in light and in dark. */
export async function expectUsable(page) {
  if (await page.evaluate(() => !globalThis.axe)) await page.evaluate(axeCore.source);
  await page.emulateMedia({ colorScheme: 'light' });
  expect(await overflowing(page), page.url()).toEqual([]);
  expect(await violations(page, ['wcag2a', 'wcag2aa', 'wcag21a', 'best-practice']), page.url()).toEqual([]);
  const light = await background(page);
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await background(page)).not.toBe(light);
  expect(await violations(page, ['color-contrast']), page.url()).toEqual([]);
}
