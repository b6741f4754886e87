import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { referenceArgsortColumns } from '@bitonic/testkit';
import { expect, test } from 'vitest';
import { flightsIn } from '../src/flights/format.ts';
import { expectUsable, PHONE } from './audit.ts';
import { breakWorker, button, choose, open, stat, tableRows, tabTo, withDemo } from './helpers.ts';

const packed = gunzipSync(readFileSync(new URL('../generated/flights.bin', import.meta.url)));
const flights = flightsIn(new Uint8Array(packed).buffer);
const codes = Buffer.from(flights.airports)
  .toString()
  .match(/[A-Z]{3}/g);

function cellsOf(flight) {
  const [, day, month, time] = new Date(flights.date[flight] * 60_000).toUTCString().match(/(\d\d) (\w+) 2001 (.{5})/);
  const [miles, delay] = [flights.distance, flights.delay].map((column) => column[flight].toLocaleString('en'));
  const airports = [flights.origin, flights.destination].map((column) => codes[column[flight]]);
  return [`${month} ${day}, ${time}`, ...airports, miles, `${delay} min`];
}

const agreement = (page, rules) => page.getByText(`Sorted by ${rules}. Both agree on all 1,000,000 rows.`).waitFor();

/** The rows on show are those that the reference order has at their positions. Returns the first position. */
async function expectRows(page, order) {
  const rows = await tableRows(page);
  const first = Number(rows[0][0].replaceAll(',', '')) - 1;
  expect(rows.map((cells) => cells.slice(1))).toEqual(Array.from(order.subarray(first, first + 14), cellsOf));
  return first;
}

/** Clicks a heading, and counts the turns of the page's event loop until the sort ends. A blocking sort gives one. */
async function clickAndCountTurns(heading) {
  let turns = 0;
  for (heading.click(); !heading.parentElement.ariaSort; turns++) await new Promise((resolve) => setTimeout(resolve));
  return turns;
}

test('the packed flights are those of the data set, with airports numbered in the order of their codes', () => {
  expect(cellsOf(0)).toEqual(['Jan 01, 00:01', 'LAS', 'PHL', '2,176', '33 min']);
  expect(cellsOf(818_181)).toEqual(['Feb 19, 22:18', 'DEN', 'OAK', '957', '45 min']);
  expect(flights.distance.includes(0)).toBe(false);
  expect(codes).toEqual(codes.toSorted());
});

test('the demo opens on the table, which sorts by every column without blocking the page, and shows both times', () =>
  withDemo({}, async (page) => {
    await open(page, '');
    await agreement(page, 'Delay (descending)');
    for (const name of ['ours', 'built-in', 'frame']) expect(await stat(page, name)).toMatch(/^[\d.,]+ (µs|ms|s)$/);

    const byDelay = referenceArgsortColumns([flights.delay], [true]);
    expect(await expectRows(page, byDelay)).toBe(0);
    const grid = page.getByRole('group', { name: 'Flights' });
    await tabTo(page, grid);
    for (const [key, top] of Object.entries({ PageDown: 14, ArrowDown: 15, End: 999_986, ArrowUp: 999_985 })) {
      await page.keyboard.press(key);
      expect(await expectRows(page, byDelay)).toBe(top);
    }
    await grid.hover();
    // Chromium may lose a turn of the wheel that comes just after a script has scrolled, so keep turning.
    const wheelUp = () => page.mouse.wheel(0, -4_000_000).then(() => expectRows(page, byDelay));
    await expect.poll(wheelUp).toBeLessThan(600_000);

    const columns = [
      ['Departure', flights.date, true],
      ['Miles', flights.distance, true],
      ['To', flights.destination, false],
      ['From', flights.origin, false],
    ];
    for (const [label, keys, descending] of columns) {
      expect(await button(page, label).evaluate(clickAndCountTurns)).toBeGreaterThan(1);
      await agreement(page, descending ? `${label} (descending)` : label);
      expect(await expectRows(page, referenceArgsortColumns([keys], [descending]))).toBe(0);
      expect(await page.locator(`[aria-sort="${descending ? 'de' : 'a'}scending"]`).textContent()).toBe(label);
    }
  }));

test('on an isolated page, the last of several quick clicks wins and Shift adds a column', () =>
  withDemo({ isolated: true }, async (page) => {
    await open(page, 'flights');
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
    await button(page, 'From').waitFor();
    await page.locator('th button').evaluateAll(([date, from, , miles]) => {
      for (const heading of [date, miles, from, from]) heading.click();
    });
    await tabTo(page, button(page, 'Delay'));
    await page.keyboard.press('Shift+Enter');
    await agreement(page, 'From (descending), then Delay (descending)');
    await expectRows(page, referenceArgsortColumns([flights.origin, flights.delay], [true, true]));

    await page.getByRole('link', { name: 'Explore' }).click();
    await expect.poll(() => page.workers().length).toBe(0);
  }));

test('on a phone, taps add a second column and reverse it', () =>
  withDemo({ context: PHONE }, async (page) => {
    await open(page, 'flights');
    await button(page, 'From').tap();
    await choose(page, 'Then by', 'Miles');
    await button(page, 'Reverse Miles (descending)').tap();
    await page.getByText('Sorted by From, then Miles.').waitFor();
    await expectRows(page, referenceArgsortColumns([flights.origin, flights.distance], [false, false]));
    expect(await page.locator('option:enabled').allTextContents()).toEqual([
      'Add a column',
      'Departure',
      'To',
      'Delay',
    ]);
  }));

test('a failed download and a disagreement are both reported, on a phone too', () =>
  withDemo({ context: PHONE, expectedErrors: /503/ }, async (page) => {
    await page.route('**/flights-*.bin', (route) => route.fulfill({ status: 503 }), { times: 1 });
    await breakWorker(page, 'built-in', () => {
      Array.prototype.sort = Array.prototype.reverse;
    });
    await open(page, 'flights');
    expect(await page.getByRole('alert').textContent()).toContain('The flights did not load (HTTP 503)');
    await button(page, 'Reload').click();
    await page.getByText('The two sorts disagree').waitFor();
    await expectUsable(page);
  }));
