import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { makeKeys, referenceArgsort, referenceSort } from '@bitonic/testkit';
import { mpiLauncher } from '@bitonic/testkit/node';
import { describe, expect, test } from 'vitest';
import { version } from '../package.json';
import { COMMAND, FAMILIES, run, temporaryFolder } from './jobs.ts';

const TWO_RANKS = mpiLauncher('mpich', 2);

/** Runs the command on the files 'in' and 'out' of a folder. */
const sortIn = (at, launcher: string[], flags: string, env = {}) =>
  run(launcher, COMMAND, [at('in'), at('out'), ...flags.split(' ')], env);

/** The bytes that the loopback interface has carried. */
const loopbackBytes = () => Number(/lo:\s*(\d+)/.exec(readFileSync('/proc/net/dev', 'utf8'))[1]);

describe('bitonic-sort', () => {
  test.each([
    ['mpich', 3, 'f32', 100_001, ['--descending', '--strategy', 'smart'], '../examples/sort-file.js'],
    ['openmpi', 4, 'i64', 3, [], COMMAND],
    ['mpich', 1, 'u16', 0, [], COMMAND],
  ])('sorts bare keys on %s with %i ranks: %s, %i keys', async (family, ranks, type, length, flags, program) => {
    const at = temporaryFolder();
    const keys = makeKeys(type, length, 'random-bits');
    writeFileSync(at('in'), keys);
    const { stdout, status } = await run(mpiLauncher(family, ranks), program, [
      at('in'),
      at('out'),
      '--type',
      type,
      ...flags,
    ]);
    expect(stdout).toContain(`Sorted ${length} keys on ${ranks} ranks`);
    expect(status).toBe(0);
    const expected = referenceSort(keys, { descending: flags.includes('--descending') });
    expect(readFileSync(at('out')).equals(Buffer.from(expected.buffer))).toBe(true);
    expect(readdirSync(at())).toEqual(['in', 'out']);
  });

  test.each(FAMILIES)('sorts records stably on %s over TCP, and says what it does', async (family) => {
    const at = temporaryFolder();
    const [count, recordBytes, offset] = [200_003, 101, 13];
    const keys = makeKeys('f64', count, 'special');
    const records = Buffer.from(makeKeys('u8', count * recordBytes).buffer);
    for (let i = 0; i < count; i++) records.set(new Uint8Array(keys.buffer, 8 * i, 8), i * recordBytes + offset);
    writeFileSync(at('in'), records);

    const before = loopbackBytes();
    const flags = `--type f64 --record ${recordBytes} --offset ${offset} --descending`;
    const { stdout, stderr, status } = await sortIn(at, mpiLauncher(family, 3, 'tcp'), flags);
    expect(stderr).toMatch(/^\[.* s\] Reading 20200303 bytes .*\n\[.* s\] Sorting\n\[.* s\] Writing .*\n$/);
    expect(stdout).toMatch(/^Sorted 200003 records on 3 ranks by 'sample': 20200303 bytes in [\d.]+ seconds.*\n$/);
    expect(status).toBe(0);
    expect(loopbackBytes() - before).toBeGreaterThan(records.length / 2);
    const order = [...referenceArgsort(keys, { descending: true })];
    const expected = Buffer.concat(order.map((i) => records.subarray(i * recordBytes, (i + 1) * recordBytes)));
    expect(readFileSync(at('out')).equals(expected)).toBe(true);
  });

  test('answers --help and --version once, and without MPI', async () => {
    const env = { BITONIC_MPI_LIBRARY: 'libmpi-that-is-not-installed.so' };
    expect(await run(TWO_RANKS, COMMAND, ['--version'], env)).toEqual({
      stdout: `${version}\n`,
      stderr: '',
      status: 0,
    });
    expect((await run([], COMMAND, ['--help'], env)).stdout).toMatch(/^Usage: .*--record BYTES/s);
  });
});

describe('a mistake gives one plain message, before any sorting', () => {
  async function expectRefusal(at, launcher: string[], flags: string, message: string): Promise<void> {
    const before = readdirSync(at());
    const { stdout, stderr, status } = await sortIn(at, launcher, flags);
    expect(stdout + stderr).toMatch(/^bitonic-sort: .*\n$/);
    expect(stderr).toContain(message);
    expect(status).toBe(1);
    expect(readdirSync(at())).toEqual(before);
  }

  test.each([
    ['--type f64', TWO_RANKS, 'must be a file of whole 8-byte keys; it has 12 bytes.'],
    ['--type f32 --strategy quick', TWO_RANKS, 'strategy must be one of'],
    ['--descending', [], 'INPUT OUTPUT --type u8|'],
    ['--type f32 --reverse', [], "Unknown option '--reverse'. See --help."],
    ['--type f32 --offset 4', [], '--offset needs --record'],
    [
      '--type f32 --record 6 --offset 3',
      [],
      '--offset, for f32 keys in 6-byte records, must be a whole number, from 0 to 2;',
    ],
    ['--type f32 --record 0x6', [], "got '0x6'"],
    ['--type f32 --record 6 --strategy smart', [], 'sorts only bare keys'],
  ])('%s', async (flags, launcher, message) => {
    const at = temporaryFolder();
    writeFileSync(at('in'), new Float32Array(3));
    await expectRefusal(at, launcher, flags, message);
  });

  test.each([
    ['out', 'a directory', mkdirSync, 'out: it is a directory, not a regular file.'],
    ['out', 'a FIFO', (path) => execFileSync('mkfifo', [path]), 'out: it is a pipe, socket or device, not a regular'],
    ['out', 'a link into no folder', (path) => symlinkSync('no/out', path), 'out: no such file or directory.'],
    ['in', 'a FIFO', (path) => execFileSync('mkfifo', [path]), 'in: it is a pipe, socket or device, not a regular'],
  ])("'%s' is %s", async (name, _, create, message) => {
    const at = temporaryFolder();
    if (name === 'out') writeFileSync(at('in'), 'ba');
    create(at(name));
    await expectRefusal(at, TWO_RANKS, '--type u8', message);
  });

  test.each([
    ['--type f32', 'A rank takes at most 534773760 4-byte keys'],
    ['--type f32 --record 100', 'has 100000000; use more ranks, 3 or more.'],
  ])('the input is too long for the ranks: %s', async (flags, message) => {
    const at = temporaryFolder();
    writeFileSync(at('in'), '');
    truncateSync(at('in'), 1e10);
    await expectRefusal(at, TWO_RANKS, flags, message);
  });

  test('the ranks see different files', async () => {
    const at = temporaryFolder();
    writeFileSync(at('in'), 'ba');
    const elsewhere = [...mpiLauncher('mpich', 1), process.execPath, new URL(COMMAND, import.meta.url).pathname];
    const first = [...elsewhere, at('in'), at('other'), '--type', 'u8', ':', '-n', '1'];
    await expectRefusal(at, first, '--type u8', 'Ranks 0 and 1 differ in their arguments or in the length of');
  });
});

describe('the output', () => {
  test.each([0o600, 0o664])('keeps the mode %i when a file is sorted onto itself through a link', async (mode) => {
    const at = temporaryFolder();
    writeFileSync(at('in'), 'cab');
    chmodSync(at('in'), mode);
    symlinkSync('in', at('out'));
    expect(await sortIn(at, TWO_RANKS, '--type u8 --quiet')).toEqual({ stdout: '', stderr: '', status: 0 });
    expect(readFileSync(at('in'), 'utf8')).toBe('abc');
    expect(statSync(at('in')).mode & 0o777).toBe(mode);
    expect(lstatSync(at('out')).isSymbolicLink()).toBe(true);
  });

  test('is created where a dangling link points, however long the name', async () => {
    const at = temporaryFolder();
    const name = 'n'.repeat(255);
    writeFileSync(at('in'), 'cab');
    symlinkSync(name, at('out'));
    await sortIn(at, [], '--type u8');
    expect(readFileSync(at(name), 'utf8')).toBe('abc');
    expect(statSync(at(name)).mode).toBe(statSync(at('in')).mode);
  });

  test.each([
    ['ENOSPC', /\nbitonic-sort: On rank 1: Cannot write .*out: no space left on device\.\n$/, 0],
    ['SIGKILL', /signal 9/, 1],
  ])('stays as it was if a rank meets %s while writing', async (fault, message, partialFiles) => {
    const at = temporaryFolder();
    writeFileSync(at('in'), makeKeys('u32', 1000));
    writeFileSync(at('out'), 'old');
    const env = { FAULT: fault, NODE_OPTIONS: `--import ${new URL('programs/faulty-disk.js', import.meta.url)}` };
    const { stdout, stderr, status } = await sortIn(at, TWO_RANKS, '--type u32', env);
    expect(stdout + stderr).toMatch(message);
    expect(status).not.toBe(0);
    expect(readFileSync(at('out'), 'utf8')).toBe('old');
    expect(readdirSync(at()).filter((name) => name.endsWith('.partial'))).toHaveLength(partialFiles);
  });
});
