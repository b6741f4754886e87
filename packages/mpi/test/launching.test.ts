import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { connect } from '@bitonic/mpi';
import { mpiLauncher } from '@bitonic/testkit/node';
import { describe, expect, test } from 'vitest';
import { COMMAND, FAMILIES, run, runJob, temporaryFolder } from './jobs.ts';

const HELLO = 'programs/hello.js';
const MPICH = { BITONIC_MPI_LIBRARY: 'libmpich.so.12' };
const srunTask = (rank: number, size: number) => ({ SLURM_PROCID: `${rank}`, SLURM_STEP_NUM_TASKS: `${size}` });

/** Compiles a shared library. With `overMpich`, whatever it does not define is the real MPICH's. */
function buildLibrary(path: string, source: string, overMpich: boolean): string {
  const linked = overMpich ? ['-Wl,--no-as-needed', '-l:libmpich.so.12'] : [];
  execFileSync('gcc', ['-shared', '-fPIC', '-nostdlib', '-o', path, '-x', 'c', '-', ...linked], { input: source });
  return path;
}

describe('a launcher that the library cannot join', () => {
  test.each([
    ['srun, task 0', srunTask(0, 2), /started 2 ranks, but the mpich library sees 1\..*srun the matching --mpi/],
    ['srun, task 1', srunTask(1, 2), /started 2 ranks, but the mpich library sees 1\./],
    ['srun with PMIx', { ...srunTask(0, 2), ...MPICH, PMIX_RANK: '0', PMIX_NAMESPACE: 'slurm.pmix.7.0' }, /started 2/],
    ['PMIx, rank 0', { ...MPICH, PMIX_RANK: '0' }, /uses PMIx, but the mpich library does not.*built with PMIx/],
    ['PMIx, rank 1', { ...MPICH, PMIX_RANK: '1' }, /as rank 1, but the mpich library sees rank 0 of 1\./],
  ])("is 'no-mpi': %s", async (_, env, message) => {
    const { stderr, status } = await run([], HELLO, [], env);
    expect(stderr).toMatch(/^no-mpi: /);
    expect(stderr).toMatch(message);
    expect(status).toBe(1);
  });

  test('makes the command print one message, and write nothing', async () => {
    const at = temporaryFolder();
    writeFileSync(at('in'), 'ba');
    const { stderr, status } = await run(
      mpiLauncher('openmpi', 2),
      COMMAND,
      [at('in'), at('out'), '--type', 'u8'],
      MPICH,
    );
    expect(stderr.match(/^bitonic-sort: .*?\./gm)).toEqual([
      'bitonic-sort: The launcher started 2 ranks, but the mpich library sees 1.',
    ]);
    expect(status).not.toBe(0);
    expect(execFileSync('ls', [at()], { encoding: 'utf8' })).toBe('in\n');
  });
});

describe('inside a Slurm allocation', () => {
  test.each([
    ['a batch script', { SLURM_PROCID: '0', SLURM_NTASKS: '8', SLURM_JOB_ID: '7' }],
    ['a step of one task', srunTask(0, 1)],
  ])('plain node in %s is a job of one rank', async (_, env) => {
    expect(await run([], HELLO, [], env)).toMatchObject({ stdout: 'mpich 0 of 1\n', status: 0 });
  });

  test.each(FAMILIES)("the ranks of %s's mpiexec ignore the variables of the step that started it", async (family) => {
    expect(await runJob(family, 2, HELLO, [], srunTask(4, 5))).toEqual([`${family} 0 of 2`, `${family} 1 of 2`]);
  });
});

describe('the library', () => {
  test('is named in the error if none loads, with what to install', async () => {
    for (const library of ['libmpi-that-is-not-installed.so', 'libm.so.6']) {
      await expect(connect({ library })).rejects.toMatchObject({
        name: 'SortError',
        code: 'no-mpi',
        message: expect.stringContaining(`tried ${library}. Install MPICH or Open MPI (apt-get install mpich`),
      });
    }
  });

  test('cannot be called without koffi, and the error says so', async () => {
    const { stderr } = await run([], HELLO, [], { NODE_OPTIONS: '--no-addons' });
    expect(stderr).toBe('no-mpi: Could not load the package koffi, which calls MPI; run npm install koffi.\n');
  });

  test("on LD_LIBRARY_PATH wins over the system's, though its name is another", async () => {
    const at = temporaryFolder();
    const source = 'int puts(const char *); __attribute__((constructor)) void greet(void) { puts("site"); }';
    buildLibrary(at('libmpi.so.12'), source, true);
    const lines = await runJob('mpich', 1, HELLO, [], { LD_LIBRARY_PATH: `${at('empty')}:${at()}` });
    expect(lines).toEqual(['mpich 0 of 1', 'site']);
  });

  test("is refused, and not called, if it has neither family's interface", async () => {
    const source = 'int MPI_Init_thread() { __builtin_trap(); } int MPI_Abi_get_version() { __builtin_trap(); }';
    const library = buildLibrary(temporaryFolder()('libmpi_abi.so'), source, false);
    const { stderr, status } = await run([], HELLO, [], { BITONIC_MPI_LIBRARY: library });
    expect(stderr).toMatch(/^no-mpi: .*libmpi_abi.so has neither .* standard ABI of MPI 5.* Set BITONIC_MPI_LIBRARY/);
    expect(status).toBe(1);
  });

  // MPICH 5 fails to finalise if a message to this rank was never received. Open MPI's launcher can crash if one
  // rank is finalising as another fails. This library shows whether any rank got that far.
  const unableToFinalise = () => ({
    BITONIC_MPI_LIBRARY: buildLibrary(temporaryFolder()('libmpi.so'), 'int MPI_Finalize() { return 15; }', true),
  });

  test.each([
    ['ends early with status 0', 'Rank 1 closed its communicator'],
    ['throws after the others have ended', 'Rank 1 is unwell.'],
  ])('is not finalised, and so hides no error, when a rank %s', async (fault, message) => {
    const { stderr, status } = await run(mpiLauncher('mpich', 2), 'programs/faults.js', [fault], unableToFinalise());
    expect(stderr).toContain(message);
    expect(stderr).not.toContain('MPI_Finalize');
    expect(status).toBeGreaterThan(0);
  });

  test('that cannot finalise fails the process with one line', async () => {
    const { stderr, status } = await run([], HELLO, [], unableToFinalise());
    expect(stderr).toMatch(/^Rank 0 could not finalise MPI: MPI_Finalize failed: .*\n$/);
    expect(status).toBe(1);
  });
});
