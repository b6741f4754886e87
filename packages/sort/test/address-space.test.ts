// Calls in processes under `ulimit -v`.
import { runProgram } from '@bitonic/testkit/node';
import { expect, test } from 'vitest';

test.for([12, 32])('a default sorter orders a million keys within %i GiB of addresses', async (gibibytes) => {
  const program = `import { createSorter } from '@bitonic/sort';
    const sorter = await createSorter();
    const order = await sorter.argsort(new Float32Array(2 ** 20).map((_, i) => (i * 3) % 2 ** 20));
    console.log(order.every((index, rank) => (index * 3) % 2 ** 20 === rank));`;
  const node = [process.execPath, '--input-type=module', '--eval', program];
  expect(await runProgram('sh', ['-c', `ulimit -v ${gibibytes * 2 ** 20} && exec "$@"`, 'sh', ...node])).toBe('true\n');
});

/** Orders a million keys with a default sorter once `prepare` has run, and then makes the heap grow. */
async function outcomeAfter(prepare) {
  const program = `import { execFileSync } from 'node:child_process';
    import { readFileSync } from 'node:fs';
    import { createSorter, sort } from '@bitonic/sort';
    const capAt = (bytes) => execFileSync('prlimit', ['--pid=' + process.pid, '--as=' + bytes]);
    const used = () => 1024 * /VmSize:\\s+(\\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1];
    const keys = new Float32Array(2 ** 20).map((_, i) => (i * 3) % 2 ** 20);
    ${prepare};
    const sorter = await createSorter();
    const order = await sorter.argsort(keys);
    const ordered = Array.from(order, (index, rank) => ({ index, rank })).every((row) => keys[row.index] === row.rank);
    console.log(JSON.stringify({ ordered, ...sorter.explain(keys, 'argsort') }));`;
  // With one arena, glibc reserves no addresses for threads at moments of its own choosing.
  const node = ['MALLOC_ARENA_MAX=1', process.execPath, '--input-type=module', '--eval', program];
  return JSON.parse(await runProgram('env', node));
}

test.for([8, 10])('a WebAssembly memory of %i GiB of addresses never takes the last of them', async (gibibytes) => {
  const prepare = `capAt(used() + ${gibibytes} * 2 ** 30 + 2 ** 24); sort(keys.slice(0, 1000))`;
  expect(await outcomeAfter(prepare)).toMatchObject({ ordered: true });
});

test('a default sorter loads no GPU driver into the last addresses, and says so', async () => {
  expect(await outcomeAfter('capAt(used() + 2 ** 28)')).toMatchObject({
    ordered: true,
    backend: 'wasm',
    reason: expect.stringContaining('no room for a GPU driver'),
  });
});
