import { readFile } from 'node:fs/promises';
import { withPage } from '@bitonic/testkit/node';

const APP = new URL('..', import.meta.url);

/**
 * Serves the built app from a folder, /dist/, as the docs site does. The page starts on a still file, so that a test
 * can set up its spies before it calls `open`.
 */
export function withDemo(options, use) {
  const context = { viewport: { width: 1100, height: 700 }, reducedMotion: 'reduce', ...options.context };
  return withPage(APP, { webgpu: false, path: '/dist/favicon.svg', ...options, context }, use);
}

export function open(page, route) {
  return page.goto(new URL(`/dist/#/${route}`, page.url()).href);
}

export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const control = (page, label) => page.getByLabel(label, { exact: true });
export const choose = (page, label, option) => control(page, label).selectOption({ label: option });
export const stat = (page, name) => page.locator(`[data-stat="${name}"]`).textContent();

export function tableRows(page) {
  return page
    .locator('tbody tr')
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
}

/** Runs `fault` at the start of one of the app's workers. */
export function breakWorker(page, name, fault) {
  return page.route(`**/${name}.worker-*.js`, async (route) => {
    const source = await readFile(new URL(`.${new URL(route.request().url()).pathname}`, APP), 'utf8');
    await route.fulfill({ contentType: 'text/javascript', body: `(${fault})();\n${source}` });
  });
}

/** Presses Tab until the focus is on `target`. */
export async function tabTo(page, target) {
  const handle = await target.elementHandle();
  for (let presses = 0; presses < 30; presses++) {
    if (await handle.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press('Tab');
  }
  throw new Error(`Tab never reaches ${target}.`);
}
