// What the launcher's environment variables say about the job. A library that cannot talk to the launcher starts each
// process as a job of one rank and reports no error, so these variables are the only way to notice.
import { SortError } from '@bitonic/keys';
import type { Library, MpiFamily } from './library.ts';
import type { World } from './world.ts';

/** The launcher that started this process. A field is undefined where the launcher does not say. */
export interface Launcher {
  readonly kind: MpiFamily | 'pmix' | 'slurm' | 'none';
  readonly rank: number | undefined;
  readonly size: number | undefined;
  /** This process's number among those on its machine. */
  readonly localRank: number | undefined;
}

const REMEDY = 'Use the mpiexec that came with the library, or set BITONIC_MPI_LIBRARY to a library';
const REMEDIES: Record<Launcher['kind'], string> = {
  mpich: `${REMEDY} of the launcher's own MPI.`,
  openmpi: `${REMEDY} of the launcher's own MPI.`,
  pmix: `${REMEDY} that was built with PMIx.`,
  slurm: `${REMEDY} that was built for Slurm and give srun the matching --mpi (pmi2 or pmix; see srun --mpi=list).`,
  none: '',
};

function read(name: string): number | undefined {
  const value = process.env[name] ?? '';
  return /^\d+$/.test(value) ? Number(value) : undefined;
}

/** Slurm comes last, because the ranks of an mpiexec inside an allocation inherit the variables of its helper tasks. */
export function readLauncher(): Launcher {
  const from = (kind: Launcher['kind'], rank: string, size: string, localRank: string): Launcher => ({
    kind,
    rank: read(rank),
    size: read(size),
    localRank: read(localRank),
  });
  const openMpi = from('openmpi', 'OMPI_COMM_WORLD_RANK', 'OMPI_COMM_WORLD_SIZE', 'OMPI_COMM_WORLD_LOCAL_RANK');
  const hydra = from('mpich', process.env.PMI_RANK ? 'PMI_RANK' : 'PMI_ID', 'PMI_SIZE', 'MPI_LOCALRANKID');
  // A batch script has SLURM_PROCID and SLURM_NTASKS too. Only a task of srun has the step's count.
  const srun = from('slurm', 'SLURM_PROCID', 'SLURM_STEP_NUM_TASKS', 'SLURM_LOCALID');
  const none = { rank: undefined, size: undefined, localRank: undefined };

  if (openMpi.size !== undefined) return openMpi;
  if (hydra.size !== undefined || hydra.rank !== undefined) {
    // srun --mpi=pmi2 sets the PMI variables as well, but not Hydra's local rank.
    const isSrun = hydra.localRank === undefined && srun.size !== undefined && srun.size === hydra.size;
    return isSrun ? srun : hydra;
  }
  const pmixRank = read('PMIX_RANK');
  const otherPmix = pmixRank !== undefined && process.env.PMIX_NAMESPACE?.startsWith('slurm') === false;
  if (srun.size !== undefined && !otherPmix) return { ...srun, rank: pmixRank ?? srun.rank };
  return pmixRank === undefined ? { ...none, kind: 'none' } : { ...none, kind: 'pmix', rank: pmixRank };
}

/** The families whose libraries may be able to join the launcher, the likelier one first. */
export function familiesFor({ kind }: Launcher): MpiFamily[] {
  if (kind === 'mpich' || kind === 'openmpi') return [kind];
  return process.env.PMIX_RANK ? ['openmpi', 'mpich'] : ['mpich', 'openmpi'];
}

/** @throws SortError with the code 'no-mpi' unless MPI has joined the job that the launcher started. */
export function checkJoined(launcher: Launcher, library: Library, { rank, size }: World): void {
  const sees = `the ${library.abi.family} library sees`;
  let fault: string | undefined;
  if (size !== (launcher.size ?? size)) {
    fault = `The launcher started ${launcher.size} ranks, but ${sees} ${size}.`;
  } else if (rank !== (launcher.rank ?? rank)) {
    fault = `The launcher started this process as rank ${launcher.rank}, but ${sees} rank ${rank} of ${size}.`;
  } else if (launcher.kind === 'pmix' && size === 1 && !library.hasPmix) {
    // PMIx puts no size in the environment, so rank 0 has no number to compare.
    fault = `The launcher uses PMIx, but the ${library.abi.family} library does not, and sees only this process.`;
  }
  if (fault) throw new SortError('no-mpi', `${fault} ${REMEDIES[launcher.kind]}`);
}
