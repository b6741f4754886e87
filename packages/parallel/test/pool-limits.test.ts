// Pools in processes that may not have what workers need.
import { fileURLToPath } from 'node:url';
import { runProgram } from '@bitonic/testkit/node';
import { expect, test } from 'vitest';
import { pack, unpack } from '../src/worker/packing.ts';

const script = fileURLToPath(new URL('programs/limited.js', import.meta.url));

async function outcomeOf({ addressSpaceGiB, flags = [], threads = 2 }) {
  const limit = addressSpaceGiB ? addressSpaceGiB * 2 ** 20 : 'unlimited';
  const node = [process.execPath, ...flags, script, String(threads)];
  return JSON.parse(await runProgram('sh', ['-c', `ulimit -v ${limit} && exec "$@"`, 'sh', ...node]));
}

test.for([
  ['no worker', 8],
  ['one worker of two', 18],
])('a pool sorts where %s has the addresses for WebAssembly', async ([, addressSpaceGiB]) => {
  expect(await outcomeOf({ addressSpaceGiB })).toEqual({ sorted: true });
});

test('workers that lack the addresses to start are an error, not an abort of the process', async () => {
  expect(await outcomeOf({ addressSpaceGiB: 3, threads: 64 })).toEqual({
    code: 'no-workers',
    message: expect.stringContaining('ulimit -v'),
  });
});

test("workers that Node's permission model forbids get advice about that, and no other", async () => {
  const flag = process.allowedNodeEnvironmentFlags.has('--permission') ? '--permission' : '--experimental-permission';
  const { code, message } = await outcomeOf({ flags: [flag, '--allow-fs-read=*'] });
  expect([code, message]).toEqual(['no-workers', expect.stringContaining('--allow-worker')]);
  expect(message).not.toContain('esbuild');
});

test('a message holds no typed array, whose elements Deno would visit one by one', () => {
  const message = {
    task: { input: [Float32Array.of(1, 2, 3).subarray(1)], work: { offsets: Uint32Array.of(4) }, pieces: [0, 2] },
  };
  const posted = structuredClone(pack(message));
  JSON.stringify(posted, (_, value) => {
    expect(ArrayBuffer.isView(value)).toBe(false);
    return value;
  });
  expect(unpack(posted)).toEqual(message);
});
