import { expect, onTestFinished, test, vi } from 'vitest';
import { bitonic, builtIn, Workload } from '../src/cpu/workload.ts';
import { race, timed } from '../src/harness/index.ts';
import { formatReport, formatTable } from '../src/harness/report.ts';
import { runSuites } from '../src/harness/run-suites.ts';

vi.spyOn(console, 'warn').mockImplementation(() => {});

test('contenders take turns, prepare each attempt anew, and get their medians', async () => {
  const turns = [];
  const contender = (name, times) => () => {
    turns.push(name);
    return async () => times.shift();
  };
  const contenders = { a: contender('a', [9, 1, 2]), b: contender('b', [4, 60, 5]) };
  expect(await race({ quick: true, rounds: 3 }, 'label', contenders)).toEqual({ a: 2, b: 5 });
  expect(turns.join('')).toBe('abbaab');
});

test('an attempt times its promise, and not its check', async () => {
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
  const pass = async (ms) => {
    await Promise.resolve();
    now += ms;
  };
  const elapsed = await timed(
    () => pass(7),
    () => pass(100),
  )();
  clock.mockRestore();
  expect([elapsed, now]).toEqual([7, 107]);
});

test.for([
  ['sort', { sort: (keys) => keys }],
  ['sort', { sort: (keys) => keys.sort().copyWithin(0, 1, 2), exact: true }],
  [
    'argsort',
    {
      argsort: (keys) =>
        builtIn.argsort(keys).map((index, at, order) => (keys[index] === keys[order[0]] ? order[0] : order[at])),
    },
  ],
  ['argsort', { argsort: (keys) => bitonic.argsort(keys.map((key) => ~key)).reverse(), exact: true }],
])('a wrong %s ends the race', async ([call, library]) => {
  const work = new Workload(call, [Int32Array.of(3, 1, 2, 3, ...(call === 'argsort' ? [1] : []))]);
  await race({ quick: true }, 'label', { ours: work.contender(bitonic), theirs: work.contender(builtIn) });
  await expect(race({ quick: true }, 'label', { wrong: work.contender(library) })).rejects.toThrow(
    /wrong failed in 'label'/,
  );
});

const table = {
  id: 'example',
  title: 'Example',
  columns: ['Call', 'Keys', 'Time (ms)', 'Rival'],
  rows: [
    ['sort, [a]', 1048576, 12.3456, 'the built-in'],
    ['topK', 2, null, 'a heap'],
  ],
};

test('a table aligns its figures', () => {
  expect(formatTable(table).split('\n').slice(3, 7)).toEqual([
    'Call            Keys  Time (ms)  Rival',
    '---------  ---------  ---------  ------------',
    'sort, [a]  1,048,576       12.3  the built-in',
    'topK               2          -  a heap',
  ]);
});

test('the JSON report has a row a line, rounds only measurements, and names the hardware', () => {
  const text = formatReport('npm run bench', [table]);
  expect(text).toContain('["sort, [a]", 1048576, 12.3, "the built-in"],\n');
  expect(JSON.parse(text)).toMatchObject({
    machine: { cpu: expect.any(String), kernels: 'simd' },
    tables: [{ id: 'example' }],
  });
});

test('a suite whose check throws fails the run', async () => {
  const [log, error] = ['log', 'error'].map((name) => vi.spyOn(console, name).mockImplementation(() => {}));
  onTestFinished(() => {
    process.exitCode = undefined;
    for (const spy of [log, error]) spy.mockRestore();
  });
  const leak = new Error('The heap grew.');
  await runSuites([{ name: 'leaky', groups: [], run: () => Promise.reject(leak) }], { script: 'soak', names: [] });
  expect(process.exitCode).toBe(1);
  expect(error).toHaveBeenCalledWith("The suite 'leaky' failed.", leak);
});
