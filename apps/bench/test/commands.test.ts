import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runProgram } from '@bitonic/testkit/node';
import { expect, onTestFinished, test } from 'vitest';

const run = (script, ...args) =>
  runProgram(process.execPath, ['--import', 'tsx', '--expose-gc', `src/${script}.ts`, ...args]);

test('start sorts real rows and text, and sorts and argsorts each column of the flights', async () => {
  const output = await run('start');
  expect(output).toMatch(/^orderBy +200,000 flights by .*( +[\d.,]+){3}$/m);
  expect(output.match(/^sort +[\d,]+ place names.*( +[\d.,]+){3}$/gm)).toHaveLength(2);
  expect(output.match(/^(arg)?sort +200,000 flights' (delay|distance|time), \w+Array( +[\d.,]+){3}$/gm)).toHaveLength(
    6,
  );
});

test('every suite runs in its quick form, and reports tables of one shape', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'bitonic-bench-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  await run('bench', '--quick', '--json', join(folder, 'report.json'));
  const { tables } = JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8'));
  const ids = tables.map(({ id }) => id);
  expect(ids).toEqual([...new Set(ids)]);
  expect(ids).toEqual(
    expect.arrayContaining(['rows', 'text', 'peers', 'flights', 'sizes', 'patterns', 'calls', 'limits', 'event-loop']),
  );
  for (const { columns, rows } of tables) for (const row of rows) expect(row).toHaveLength(columns.length);
});

test('--only runs just the races that match', async () => {
  const output = await run('bench', 'key-types', '--quick', '--only', '^sort u');
  expect(output.match(/^(arg)?sort \w+/gm)).toEqual(expect.arrayContaining(['sort u8', 'sort u64']));
  expect(output).not.toMatch(/argsort|i16/);
});

test('the group papers holds experiments on the GPU and on many processors', async () => {
  const output = await run('bench', 'papers', '--list');
  for (const group of ['gpu', 'parallel']) expect(output).toContain(group);
  expect(output).not.toContain('key-types');
});

test.for([
  [['peer'], /Unknown suite 'peer'; use rows, .*peers/],
  [['--rounds', '0'], /--rounds must be a whole number above 0/],
  [['calls', '--only', 'nothing'], /No race's label matches/],
  [['--json', 'no/such/folder.json'], /--json needs a file in a folder/],
])('bench refuses %j', async ([args, message]) => {
  await expect(run('bench', ...args)).rejects.toThrow(message);
});

test('soak lists its suites', async () => {
  expect(await run('soak', '--list')).toMatch(/scale-sort.*leaks.*memory-cap.*faults.*differential/s);
});
