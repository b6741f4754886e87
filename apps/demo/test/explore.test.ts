import type { Page } from 'playwright-core';
import { aroundAll, expect, test } from 'vitest';
import { expectUsable, PHONE } from './audit.ts';
import { button, choose, control, open, stat, tableRows, tabTo, withDemo } from './helpers.ts';

let page: Page;

// The tests share a browser. A console error fails them all.
aroundAll((runTests) =>
  withDemo({}, (opened) => {
    page = opened;
    return runTests();
  }),
);

const upTo = (count, first = 1) => Array.from({ length: count }, (_, index) => first + index);
const caption = () => page.getByRole('status').textContent();

/** The numbers in the drawing, in the order in which they stand on the screen. */
async function drawnValues(...axes) {
  const tokens = await page
    .locator('.token')
    .evaluateAll((all) =>
      all.map((token) => ({ value: Number(token.textContent), x: token.getCTM().e, y: token.getCTM().f })),
    );
  return tokens.sort((a, b) => axes.reduce((order, axis) => order || a[axis] - b[axis], 0)).map(({ value }) => value);
}

test('the network plays, pauses and steps, and its values follow the comparators', async () => {
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  const settled = () => page.locator('[aria-busy="false"]').waitFor();
  await open(page, 'explore/network');
  await choose(page, 'Values', '8');
  await choose(page, 'Input', 'Reversed');
  expect([await stat(page, 'depth'), await stat(page, 'comparators')]).toEqual(['6', '24']);

  await button(page, 'Step').click();
  await settled();
  expect(await drawnValues('y')).toEqual([7, 8, 6, 5, 3, 4, 2, 1]);
  expect(await caption()).toContain('4 comparators at once, 2 swaps');
  await button(page, 'Back').click();
  await settled();
  expect(await drawnValues('y')).toEqual(upTo(8).reverse());

  await choose(page, 'Values', '32');
  // Both clicks are made in the page, so that the animation cannot end between them.
  const labels = await button(page, 'Play').evaluate((play) => [1, 2].map(() => play.click() ?? play.textContent));
  expect(labels).toEqual(['Pause', 'Play']);
  await settled();
  expect(await control(page, 'Position').inputValue()).toBe('1');

  await choose(page, 'Values', '4');
  await button(page, 'Play').click();
  await button(page, 'Play').waitFor();
  expect(await drawnValues('y')).toEqual(upTo(4));
  await page.emulateMedia({ reducedMotion: 'reduce' });
});

test('every network sorts a length that is no power of two, by keyboard alone', async () => {
  await open(page, 'explore');
  await tabTo(page, control(page, 'Values'));
  await page.keyboard.press('ArrowDown');
  for (let network = 0; network < 3; network++) {
    expect(await drawnValues('y')).not.toEqual(upTo(21));
    await tabTo(page, button(page, 'Step'));
    await page.keyboard.press('Enter');
    expect(await control(page, 'Position').inputValue()).toBe('1');
    await tabTo(page, control(page, 'Position'));
    await page.keyboard.press('End');
    expect(await drawnValues('y')).toEqual(upTo(21));
    await tabTo(page, control(page, 'Network'));
    await page.keyboard.press('ArrowDown');
  }
  expect(await control(page, 'Network').inputValue()).toBe('Odd-even merge');
});

test('the tree shows each pointer swap, and ends in order after the known number of comparisons', async () => {
  await open(page, 'explore/tree');
  expect([await stat(page, 'tree'), await stat(page, 'network')]).toEqual(['26', '32']);
  await control(page, 'Position').fill('10');
  expect(await drawnValues('x')).toEqual(upTo(16));

  await control(page, 'Whole sort').check();
  await control(page, 'Overlapped').check();
  expect([await stat(page, 'tree'), await stat(page, 'network')]).toEqual(['72', '80']);
  let pointerSwaps = 0;
  for (const step of upTo(16)) {
    await control(page, 'Position').fill(String(step));
    const [, swaps, values] = (await caption()).match(/(\d+) pointer swaps?\. \w+: (.*)/);
    expect(await page.locator('.link.swapped').count()).toBe(2 * swaps);
    expect((await drawnValues('x')).join(' ')).toBe(values);
    pointerSwaps += Number(swaps);
  }
  expect(pointerSwaps).toBeGreaterThan(0);
  expect(await drawnValues('x')).toEqual(upTo(16));
});

test("the layouts are those of Ionescu's example, and their costs follow N, P and the machine", async () => {
  await open(page, 'explore/layouts');
  const patterns = ['PPPLLLLP', 'PPLLLPPL', 'PLPPPLLL', 'PPLLLLPP', 'LLPPPPLL', 'PPLLLLPP', 'PPPPLLLL'];
  for (const pattern of patterns) {
    await button(page, 'Step').click();
    expect(await page.locator('.bits').textContent()).toBe(pattern);
    const processorBits = Number.parseInt(pattern.replaceAll('P', '1').replaceAll('L', '0'), 2);
    const byProcessor = upTo(256, 0).sort((a, b) => (a & processorBits) - (b & processorBits));
    expect(await drawnValues('y', 'x')).toEqual(byProcessor);
  }

  // (L + 2o − g)·R + G·w·V + (g − G)·M, worked out by hand.
  expect(await tableRows(page)).toContainEqual(['smart', '718 µs', '7', '90', '51']);
  expect(await tableRows(page)).toContainEqual(['blocked', '139 µs', '10', '160', '10']);
  await control(page, 'Latency L (µs)').fill('108.6');
  expect(await tableRows(page)).toContainEqual(['smart', '1.42 ms', '7', '90', '51']);
  await control(page, 'Latency L (µs)').fill('-1');
  await page.getByText('latency must be a finite number').waitFor();
  expect(await tableRows(page)).toEqual([]);
  await control(page, 'Latency L (µs)').fill('8.6');

  await choose(page, 'Keys, N', '16,777,216');
  expect(await page.locator('.cheapest th').first().textContent()).toBe('smart');
  expect([await stat(page, 'remaps'), await stat(page, 'volume')]).toEqual(['5', '4,194,304']);
  await choose(page, 'Keys, N', '64');
  await choose(page, 'Processors, P', '64');
  await page.getByText('smart needs more keys a processor, so this is blocked').waitFor();
  await button(page, 'Step').click();
  expect(await caption()).toContain('Partners swap');
});

test.each(['network', 'tree', 'layouts'])(
  'the %s view fits a phone and is accessible in light and in dark',
  async (name) => {
    await page.setViewportSize(PHONE.viewport);
    await open(page, `explore/${name}`);
    await page.locator(`a[href$="${name}"][aria-current]`).waitFor();
    await button(page, 'Step').click();
    await expectUsable(page);
  },
);
