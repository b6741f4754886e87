import { assertArgsort } from '@bitonic/testkit';
import { expect, test } from 'vitest';
import { expectUsable, PHONE } from './audit.ts';
import { spyOnGpu } from './gpu-spy.ts';
import { button, choose, control, open, stat, tabTo, withDemo } from './helpers.ts';

const frames = (page) => page.evaluate(() => spy.frames);

/** The scene is paused, so it draws only after a change. */
async function redrawn(page, change) {
  const before = await frames(page);
  await change();
  await page.waitForFunction((count) => spy.frames > count, before);
}

/** Checks that the last frame was drawn from back to front, and returns its order. */
async function expectBackToFront(page, count) {
  const { depths, order } = await page.evaluate(() => spy.readScene());
  expect(depths).toHaveLength(count);
  expect(depths[order[0]] - depths[order[count - 1]]).toBeGreaterThan(2);
  assertArgsort(depths, order, { descending: true });
  expect(await page.evaluate(() => spy.draws)).toEqual(['sorted']);
  return order;
}

/** The mean brightness of each half of the canvas, as it reaches the screen. */
async function brightness(page) {
  const png = (await page.locator('canvas').screenshot({ style: '.tag { display: none }' })).toString('base64');
  return page.evaluate(async (png) => {
    const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${png}`)).blob());
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    return [0.05, 0.55].map((left) => {
      const { data } = context.getImageData(left * image.width, 20, 0.4 * image.width, image.height - 40);
      return data.reduce((sum, value, i) => (i % 4 < 3 ? sum + value : sum), 0) / (0.75 * data.length);
    });
  }, png);
}

async function expectSortingToShow(page) {
  const sorted = await brightness(page);
  await redrawn(page, () => control(page, 'Off').check());
  expect(await stat(page, 'dispatches')).toBe('0');
  const unsorted = await brightness(page);
  // The knot is lit from the front, so its dark far side shows when the order is wrong.
  for (const half of [0, 1]) expect(sorted[half]).toBeGreaterThan(1.1 * unsorted[half]);
  await redrawn(page, () => control(page, 'Compare').check());
  expect(await brightness(page)).toEqual([expect.closeTo(sorted[0], 0), expect.closeTo(unsorted[1], 0)]);
  await redrawn(page, () => control(page, 'On').check());
}

async function expectEachMoveToSortAgain(page) {
  let last = await expectBackToFront(page, 10_000);
  async function expectNewOrder() {
    const order = await expectBackToFront(page, 10_000);
    expect(order.join()).not.toBe(last.join());
    last = order;
  }

  await redrawn(page, () => page.locator('canvas').dragTo(page.locator('h1')));
  await expectNewOrder();
  await button(page, 'Play').click();
  await expect.poll(() => stat(page, 'rate')).toMatch(/\d/);
  await button(page, 'Pause').click();
  await expectNewOrder();

  for (const [label, name] of [
    ['Adaptive bitonic', 'adaptive'],
    ['GPU-ABiSort', 'abisort'],
    ['Radix', 'radix'],
  ]) {
    await choose(page, 'Algorithm', label);
    await page.getByText(`Sorting 10,000 splats with ${name}.`).waitFor();
    await page.waitForFunction(() => spy.drawn.order === spy.buffers.order);
    await redrawn(page, () => page.locator('canvas').press('ArrowRight'));
    await expectNewOrder();
  }
}

async function expectDeviceToBeLookedAfter(page) {
  await page.evaluate(() => spy.devices[1].destroy());
  await page.getByText('The device was lost').waitFor();
  await button(page, 'Start again').click();
  await page.locator('canvas').waitFor();
  await page.getByRole('link', { name: 'Explore' }).click();
  expect(await page.evaluate(async () => (await spy.devices[2].lost).reason)).toBe('destroyed');
}

// It is one visit because a software adapter takes many seconds to compile the shaders for each new device.
test('every algorithm draws the splats from back to front, frame after frame, with no readback', () =>
  withDemo({ webgpu: true, context: PHONE }, async (page) => {
    await page.addInitScript(spyOnGpu);
    await open(page, 'splats');
    await redrawn(page, () => button(page, 'Start again').click());
    await page.getByText('Sorting 10,000 splats with bitonic.').waitFor();
    await page.getByText('swiftshader (software adapter, not a GPU)').waitFor();
    await tabTo(page, page.locator('canvas'));
    await expectUsable(page);
    await expectSortingToShow(page);
    await expectEachMoveToSortAgain(page);

    await choose(page, 'Algorithm', 'Automatic');
    await choose(page, 'Splats', '1,000,000');
    await page.waitForFunction(() => spy.drawn.order.size === 4_000_000);
    await expectBackToFront(page, 1_000_000);
    expect(await page.evaluate(() => spy.readbacks)).toBe(0);
    await expectDeviceToBeLookedAfter(page);
  }));
