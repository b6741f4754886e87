import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { makeKeys, referenceSort } from '@bitonic/testkit';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { runJob } from './jobs.ts';

const EXAMPLE = '../examples/sort-file.js';

describe('the example that sorts a file', () => {
  let [folder, input, output] = ['', '', ''];
  beforeEach(async () => {
    folder = await mkdtemp(join(tmpdir(), 'bitonic-mpi-'));
    [input, output] = ['input.bin', 'output.bin'].map((name) => join(folder, name));
  });
  afterEach(() => rm(folder, { recursive: true }));

  test.each([
    ['mpich', 3, 'f32', 100_001, ['--descending', '--strategy', 'smart']],
    ['openmpi', 4, 'i64', 3, []],
    ['mpich', 1, 'u16', 0, []],
  ])('sorts on %s with %i ranks: %s, %i keys', async (family, ranks, type, length, flags) => {
    const keys = makeKeys(type, length, 'random-bits');
    await writeFile(input, keys);
    const [line] = await runJob(family, ranks, EXAMPLE, [input, output, '--type', type, ...flags]);
    expect(line).toContain(`Sorted ${length} keys on ${ranks} ranks`);
    const expected = referenceSort(keys, { descending: flags.includes('--descending') });
    expect((await readFile(output)).equals(Buffer.from(expected.buffer))).toBe(true);
    expect(await readdir(folder)).toEqual(['input.bin', 'output.bin']);
  });

  test.each([
    [['--type', 'f64'], 'must be a file of whole 8-byte keys; it has 12 bytes.'],
    [['--type', 'f32', '--strategy', 'quick'], 'strategy must be one of'],
    [[], 'Usage: sort-file.js INPUT OUTPUT --type u8|'],
  ])('refuses %j and writes nothing', async (flags, message) => {
    await writeFile(input, new Float32Array(3));
    await expect(runJob('mpich', 2, EXAMPLE, [input, output, ...flags])).rejects.toThrow(message);
    expect(await readdir(folder)).toEqual(['input.bin']);
  });

  test('leaves an old output as it was if a rank is killed while writing', async () => {
    await writeFile(input, makeKeys('u32', 1000));
    await writeFile(output, 'old');
    const env = { NODE_OPTIONS: `--import ${new URL('programs/die-on-sync.js', import.meta.url)}` };
    await expect(runJob('mpich', 2, EXAMPLE, [input, output, '--type', 'u32'], env)).rejects.toThrow('signal 9');
    expect(await readFile(output, 'utf8')).toBe('old');
  });
});
