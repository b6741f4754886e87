import { json } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { measure } from '../src/benchmark/measure.ts';
import { expectUsable, PHONE } from './audit.ts';
import { breakWorker, button, choose, control, open, stat, tableRows, tabTo, withDemo } from './helpers.ts';

const ON_THE_CPU = [
  'built-in TypedArray',
  'wasm simd',
  ...['auto', 'sample', 'blocked', 'cyclic-blocked', 'smart', 'smart-tail', 'smart-middle', 'min-volume'].map(
    (strategy) => `threads ${strategy}`,
  ),
];
const ON_THE_GPU = ['webgpu', 'webgpu-resident'].flatMap((backend) =>
  ['bitonic', 'adaptive', 'abisort', 'radix'].map((algorithm) => `${backend} ${algorithm}`),
);

const namesOf = ({ results }) => results.map(({ backend, algorithm }) => `${backend} ${algorithm}`);

async function outcome(page) {
  return page.getByText(/^(Done|Cancelled|The benchmark stopped)/).textContent();
}

async function exported(page) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Export JSON').click()]);
  return { file: download.suggestedFilename(), report: await json(await download.createReadStream()) };
}

const chooseAlgorithms = (page) => page.getByText('Algorithms', { exact: true }).click();

test('every call, back end and algorithm is verified, and the export names the adapter', () =>
  withDemo({ webgpu: true, isolated: true }, async (page) => {
    await open(page, 'benchmark');
    await choose(page, 'Largest size', '4,096');
    for (const [operation, call] of [
      ['Segments of 32', 'sortSegments(keys, offsets)'],
      ['Top 50', 'topK(keys, 50)'],
    ]) {
      await choose(page, 'Operation', operation);
      await button(page, 'Run the benchmark').click();
      expect(await outcome(page)).toBe('Done: 5 results verified.');
      expect((await tableRows(page))[1][0]).toBe(`WebAssembly: ${call}`);
    }

    await chooseAlgorithms(page);
    await choose(page, 'Operation', 'Stable argsort');
    await button(page, 'Run the benchmark').click();
    expect(await outcome(page)).toBe('Done: 18 results verified.');

    const { file, report } = await exported(page);
    const { vendor, architecture } = await page.evaluate(async () => {
      const { info } = await navigator.gpu.requestAdapter();
      return { vendor: info.vendor, architecture: info.architecture };
    });
    expect(architecture).toBe('swiftshader');
    expect(report.adapter).toMatchObject({ vendor, architecture, software: true });
    expect(file).toContain(architecture);
    expect(report).toMatchObject({ complete: true, crossOriginIsolated: true, unavailable: [] });
    expect(namesOf(report)).toEqual([...ON_THE_CPU, ...ON_THE_GPU]);
    for (const { ms } of report.results) expect(ms).toBeGreaterThan(0);
    expect(await tableRows(page)).toHaveLength(18);
  }));

test('without WebGPU the rest is measured and charted, and cancelling ends the workers and keeps the results', () =>
  withDemo({}, async (page) => {
    await open(page, 'benchmark');
    expect(await stat(page, 'adapter')).toMatch(/^None/);
    await chooseAlgorithms(page);
    await choose(page, 'Key type', 'i64');
    await choose(page, 'Largest size', '16,777,216');
    await tabTo(page, button(page, 'Run the benchmark'));
    await page.keyboard.press('Enter');
    await page.getByRole('columnheader', { name: '16,384 keys' }).waitFor();
    expect(await control(page, 'Progress').evaluate((bar) => bar.value)).toBeGreaterThan(1 / 7);
    expect(page.workers().length).toBeGreaterThan(0);
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    expect(await outcome(page)).toMatch(/^Cancelled: \d+0 results verified\.$/);
    await expect.poll(() => page.workers().length).toBe(0);

    const { report } = await exported(page);
    expect(report).toMatchObject({ adapter: null, complete: false, crossOriginIsolated: false });
    expect(report.settings.keyType).toBe('i64');
    expect(report.unavailable).toEqual([{ backend: 'webgpu', reason: expect.stringContaining('WebGPU') }]);
    expect(namesOf(report).slice(0, 20)).toEqual([...ON_THE_CPU, ...ON_THE_CPU]);

    // A line that crosses the chart fills many more pixels with its colour than its mark in the legend does.
    const lines = () =>
      page.locator('canvas').evaluate((canvas) => {
        const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
        const opaque = new Uint32Array(data.buffer).filter((pixel) => pixel >>> 24 === 255);
        return [...Map.groupBy(opaque, (pixel) => pixel).values()].filter(({ length }) => length > 150).length;
      });
    const best = await lines();
    expect(best).toBeGreaterThanOrEqual(3);
    await choose(page, 'Chart', 'Workers');
    expect(await lines()).toBeGreaterThan(best);
  }));

test('a sort that gives a wrong result gets no time, and does not stop the others, on a phone too', () =>
  withDemo({ context: PHONE }, async (page) => {
    await breakWorker(page, 'run', () => {
      Uint32Array.prototype.sort = Uint32Array.prototype.reverse;
    });
    await open(page, 'benchmark');
    await choose(page, 'Operation', 'Stable argsort');
    await choose(page, 'Largest size', '65,536');
    await button(page, 'Run the benchmark').click();
    // The calls are the default, and they skip the smaller sizes.
    expect(await outcome(page)).toBe('Done: 2 results verified, 1 wrong.');
    expect((await tableRows(page))[0]).toEqual(['Built-in sort: indices.sort(compare)', 'wrong']);
    await expectUsable(page);
  }));

test('entrants that missort, cannot start or were too slow are told apart', async () => {
  const sorting = (change) => async () => ({
    prepare:
      ({ keys, verify }) =>
      async () => {
        verify(change(keys.toSorted()));
        return 25;
      },
  });
  const ways = {
    right: sorting((keys) => keys),
    'loses a key': sorting((keys) => keys.with(1, keys[0])),
    refuses: () => Promise.reject(new RangeError('Too large.')),
    slow: sorting((keys) => keys),
  };
  const results = await measure({
    entrants: Object.entries(ways).map(([algorithm, open]) => ({ backend: 'wasm', algorithm, open })),
    settings: { operation: 'sort', keyType: 'u32', pattern: 'random' },
    size: 4096,
    previous: [1, 1, 1, 9000].map((ms) => ({ status: 'verified', ms })),
    onTurn() {},
  });
  expect(results).toMatchObject([
    { status: 'verified', ms: 25 },
    { status: 'wrong', reason: expect.stringContaining('keys[1]') },
    { status: 'failed', reason: 'Too large.' },
    { status: 'skipped' },
  ]);
});
