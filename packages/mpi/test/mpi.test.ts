import { connect } from '@bitonic/mpi';
import { mpiLauncher, runExamples } from '@bitonic/testkit/node';
import { describe, expect, test } from 'vitest';
import { FAMILIES, run, runJob } from './jobs.ts';

describe.each(FAMILIES)('on %s', (family) => {
  test.each([1, 2, 3, 8])('%i ranks sort by every strategy', async (ranks) => {
    const expected = Array.from({ length: ranks }, (_, rank) => `${family} ${rank} of ${ranks}`);
    expect(await runJob(family, ranks, 'programs/sorts.js')).toEqual(expected);
  });

  test.each([
    ['throws', 'Rank 1 is unwell.'],
    ['throws, and closes on the way out', /Rank 1 (is unwell|closed its communicator)/],
    ['is killed in the middle of a sort', /signal 9/],
    ['ends early with status 0', /Rank \d closed its communicator/],
    ['sends too little', /Expected 512 bytes from rank 1|Rank \d closed its communicator/],
  ])('the job fails when a rank %s', async (fault, message) => {
    const { stdout, stderr, status } = await run(mpiLauncher(family, 3), 'programs/faults.js', [fault]);
    expect(status, 'a status, and not a signal of the launcher').toBeGreaterThan(0);
    expect(stdout + stderr).toMatch(message);
  });
});

describe('connect', () => {
  test('refuses bad options', async () => {
    await expect(connect({ library: 12 })).rejects.toThrow('library must be a path');
    await expect(connect({ ranks: 2 })).rejects.toThrow("Unknown option 'ranks'");
  });

  test.each(['../README.md', '../../../docs/mpi.md'])('runs the examples of %s', async (page) => {
    const options = { from: new URL('..', import.meta.url), launcher: mpiLauncher('mpich', 2) };
    expect(await runExamples(new URL(page, import.meta.url), options)).toEqual([expect.stringMatching(/\S/)]);
  });
});

describe('memory for each rank', () => {
  test.each([
    ['sample', 2, 2 ** 22, ''],
    ['smart', 2, 2 ** 23 + 1, ''],
    ['smart', 3, 2 ** 23, ''],
    ['smart', 2, 2 ** 21, 'with values'],
  ])('stays within 4 times its share: %s on %i ranks of %i keys %s', async (strategy, ranks, length, values) => {
    const multiples = await runJob('mpich', ranks, 'programs/memory.js', [strategy, String(length), values]);
    expect(multiples).toHaveLength(ranks);
    expect(Math.max(...multiples.map(Number))).toBeLessThanOrEqual(4);
  });
});
