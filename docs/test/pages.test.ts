import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '@bitonic/release/packages';
import { describe, expect, test } from 'vitest';
import { fillBenchmarks } from '../tools/benchmarks.ts';
import { manualPages, readPage } from '../tools/pages.ts';
import { readReports } from '../tools/reports.ts';
import { fillSizes } from '../tools/sizes.ts';
import { markdownFiles, read } from './markdown.ts';

const REMEDY = 'run `npm run docs:refresh`';

test('the benchmark page shows the committed runs', () => {
  const page = readPage('benchmarks.md');
  expect(page, REMEDY).toBe(fillBenchmarks(page, readReports()));
});

test('the page of sizes is within 10% or 1 KB of the packages', async () => {
  const sizesIn = (page) => Array.from(page.matchAll(/\| ([\d.]+)(?= \|)/g), ([, size]) => Number(size));
  const page = readPage('sizes.md');
  const [shown, measured] = [page, await fillSizes(page)].map(sizesIn);
  expect(shown.length).toBeGreaterThan(9);
  const close = measured.map((size, i) => (Math.abs(size - shown[i]) <= Math.max(1, size / 10) ? shown[i] : size));
  expect(shown, REMEDY).toEqual(close);
});

test('the page of departures links every page that has some', () => {
  const departing = manualPages().filter((page) => /^##+ .*depart/im.test(readPage(page)));
  const linked = Array.from(readPage('departures.md').matchAll(/\(\.\/(\S+\.md)#[\w-]*depart/g), ([, page]) => page);
  expect(linked.sort()).toEqual(departing.sort());
});

test('the links of the READMEs lead to files', () => {
  const readmes = markdownFiles.filter((file) => file.endsWith('README.md'));
  const targets = readmes.flatMap((file) =>
    Array.from(read(file).matchAll(/\]\((?!\w+:)([^)#]+)/g), ([, link]) => join(dirname(file), link)),
  );
  expect(targets.filter((target) => !existsSync(join(ROOT, target)))).toEqual([]);
});

describe('filling the benchmark page', () => {
  const table = (id, rows = [['a|b', 1234.5, null]]) => ({ id, title: id, columns: ['Call', 'Time', 'Target'], rows });
  const reports = (...tables) => new Map([['run.json', { tables }]]);
  const page = (ids) => `Before\n\n<!-- tables ${ids} -->\nstale\n<!-- end -->\n\nAfter\n`;

  test('replaces a region, and nothing else', () => {
    const filled = fillBenchmarks(page('x-*'), reports(table('x-1'), table('x-2')));
    expect(filled).toMatch(/^Before\n[\s\S]*### x-1[\s\S]*### x-2[\s\S]*\nAfter\n$/);
    expect(filled).toContain('| Call | Time | Target |\n| --- | --: | --- |\n| a\\|b | 1,234.5 |  |');
    expect(filled).not.toContain('stale');
  });

  test('counts and links the missed targets', () => {
    const rows = [
      ['a', 1, 'met ≥ 1'],
      ['b', 0.5, 'MISSED ≥ 1'],
    ];
    const filled = fillBenchmarks(
      `<!-- targets -->\n<!-- end -->\n${page('x y')}`,
      reports(table('x', rows), table('y')),
    );
    expect(filled).toContain('Targets met: 1 of 2. The misses, by table:\n\n- [x](#table-x): 1\n\n');
  });

  test.for([
    ['a table with no place', 'x', ['x', 'y'], 'marker: y'],
    ['a place with no table', 'x y', ['x'], "left for 'y'"],
    ['a table in two runs', 'x', ['x', 'x'], "table 'x'"],
  ])('refuses %s', ([, ids, tables, message]) => {
    expect(() => fillBenchmarks(page(ids), reports(...tables.map((id) => table(id))))).toThrow(message);
  });
});
