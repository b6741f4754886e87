// How benchmark results reach the pages.
import { expect, test } from 'vitest';
import { fillResults } from '../tools/results/fill.ts';
import { showBars, showExcerpt, showLosses, showRange } from '../tools/results/markdown.ts';
import { selectRatios, selectTable } from '../tools/results/select.ts';

const machine = { runtime: 'Node 20.1.2', cpu: 'Chip', cores: 2 };
const reportOf = (tables, command = 'npm run bench') => new Map([['run.json', { command, machine, tables }]]);
const table = (id) => ({ id, title: id, columns: ['Call', 'Time', 'Note'], rows: [['a|b', 1234.5, null]] });
const page = (ids) => `Before\n\n<!-- tables ${ids} -->\nstale\n<!-- end -->\n\nAfter\n`;

const races = reportOf([
  {
    id: 'races',
    title: 'Races',
    columns: ['Call', 'Keys', 'Ours (ms)', 'Theirs (ms)', 'Node (×)', 'Bun (×)'],
    rows: [
      ['sort', 1000, 2, 9, 4.56, 0.7],
      ['sort', 4, 4, 1, 0.25, 0.96],
      ['argsort', 1000, 1, null, 36.4, null],
    ],
  },
]);

test('a region is replaced, and nothing else; a table that no region names is left out', () => {
  const filled = fillResults(page('x-*'), reportOf(['x-1', 'y', 'x-2'].map(table)));
  expect(filled).toMatch(/^Before\n[\s\S]*### x-1[\s\S]*### x-2[\s\S]*\nAfter\n$/);
  expect(filled).toContain('| Call | Time | Note |\n| --- | --: | --- |\n| a\\|b | 1,234.5 |  |');
  expect(filled).not.toMatch(/stale|### y/);
});

test('a region within a sentence stays there, and tells of a quick run', () => {
  const sentence = (text) => `On <!-- machine x -->${text}<!-- end -->.\n`;
  expect(fillResults(sentence(''), reportOf([table('x')]))).toBe(sentence('Node 20 (Chip, 2 cores)'));
  expect(fillResults(sentence(''), reportOf([table('x')], 'npm run bench -- --quick'))).toContain('mean little');
});

test.for([
  ['a region with no table', page('x y'), ['x'], "has the table 'y'"],
  ['a table in two runs', page('x'), ['x', 'x'], 'delete the older'],
  ['an unknown excerpt', '<!-- excerpt odd --><!-- end -->', ['x'], "nothing named 'odd'"],
])('filling refuses %s', ([, text, ids, message]) => {
  expect(() => fillResults(text, reportOf(ids.map(table)))).toThrow(message);
});

test('an excerpt has the selected rows and columns, and rounds only ratios', () => {
  const excerpt = selectTable(races, { table: 'races', rows: /^arg/, columns: /^(Call|Keys|Node)/ });
  expect(showExcerpt(excerpt)).toBe(
    '_Races_\n\n| Call | Keys | Node (×) |\n| --- | --: | --: |\n| argsort | 1,000 | 36 |',
  );
});

test.for([
  [{ rows: /^merge/, columns: /×/ }, 'no row that matches'],
  [{ columns: /Deno/ }, 'no column that matches'],
  [{ rows: /^arg/, columns: /Bun/ }, 'no figure'],
  [{ columns: /Theirs/, over: 'Mine (ms)' }, 'no figure'],
])('a selection that finds nothing is refused: %o', ([selection, message]) => {
  expect(() => selectRatios(races, { table: 'races', ...selection })).toThrow(message);
});

test('a value is one ratio or a range, read from a column or made of two times', () => {
  const range = (selection) => showRange(selectRatios(races, { table: 'races', ...selection }));
  expect(range({ rows: /^arg/, columns: /×/ })).toBe('36×');
  expect(range({ columns: /^Theirs/, over: 'Ours (ms)' })).toBe('0.25× to 4.5×');
});

test('the losses are the races that a rival won, worst first', () => {
  const [all, won] = [/./, /^arg/].map((rows) => selectRatios(races, { table: 'races', rows, columns: /×/ }));
  expect(showLosses(Object.entries({ all, won }))).toBe(
    '- **all**, 2 of 5: sort, 4 keys (Node) at 0.25×; sort, 1,000 keys (Bun) at 0.7×.',
  );
  expect(showLosses([['won', won]])).toBe('No rival won a race in this run.');
});

test('bars are in proportion, and so is the mark of equal speed', () => {
  const html = showBars([8, 2].map((value) => ({ work: 'Words', rival: '.sort()', value })));
  expect(html.match(/--\w+: [\d.]+/g)).toEqual(['--level: 0.125', '--share: 1.000', '--share: 0.250']);
});

test('a rival that need not be installed may have no figures', () => {
  expect(selectRatios(races, { table: 'races', rows: /^arg/, columns: /Bun/, optional: true })).toEqual([]);
});
