import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '@bitonic/release/packages';
import { expect, test } from 'vitest';
import { manualPages, readPage } from '../tools/pages.ts';
import { fillResults, RESULT_PAGES } from '../tools/results/fill.ts';
import { readReports } from '../tools/results/reports.ts';
import { fillSizes } from '../tools/sizes.ts';
import { markdownFiles, read, workspaces } from './markdown.ts';

const REMEDY = 'run `npm run docs:refresh`';

test.for(RESULT_PAGES)('%s shows the committed runs', (file) => {
  expect(read(file), REMEDY).toBe(fillResults(read(file), readReports()));
});

test('no other page has a region of results, which would go stale', () => {
  const emptied = (file) => read(file).replaceAll('<!-- end -->', 'stale<!-- end -->');
  const filled = markdownFiles.filter((file) => fillResults(emptied(file), readReports()) !== emptied(file));
  expect(filled.sort()).toEqual(RESULT_PAGES.toSorted());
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

test('the files that the pages name exist', () => {
  const roots = ['.', 'docs', ...workspaces];
  const named = markdownFiles.flatMap((file) =>
    Array.from(
      read(file).matchAll(/`((?:src|assembly|scripts|packages|apps|docs|examples|test)\/[\w./-]+)`/g),
      ([, path]) => ({ file, path }),
    ),
  );
  expect(named.length).toBeGreaterThan(9);
  expect(named.filter(({ path }) => !roots.some((root) => existsSync(join(ROOT, root, path))))).toEqual([]);
});
