// Finds an MPI library at run time, and hides the two families' binary interfaces behind one.
import { SortError } from '@bitonic/parallel/internal';
import type { LibraryHandle } from 'koffi';

/** The two binary interfaces. Intel MPI, MVAPICH and Cray MPICH have MPICH's. */
export type MpiFamily = 'mpich' | 'openmpi';

/** The constants of mpi.h. MPICH's handles are integers, and Open MPI's are addresses of its globals. */
export interface Abi {
  readonly family: MpiFamily;
  readonly handleType: 'int' | 'void *';
  readonly world: unknown;
  readonly byte: unknown;
  readonly errorsReturn: unknown;
  readonly anySource: number;
}

export interface Library {
  readonly handle: LibraryHandle;
  readonly abi: Abi;
  /** The address of an array's first byte. It stays valid while the array lives. */
  address(bytes: ArrayBufferView): bigint;
}

/** What the launcher's environment says about the job. */
export interface Launch {
  readonly family: MpiFamily | undefined;
  readonly size: number | undefined;
}

const MAC_FOLDERS = ['', '/opt/homebrew/lib/'];

function namesOf(family: MpiFamily): string[] {
  if (process.platform === 'darwin') {
    return MAC_FOLDERS.map((folder) => `${folder}libmpi.${family === 'mpich' ? 12 : 40}.dylib`);
  }
  return family === 'mpich' ? ['libmpich.so.12', 'libmpi.so.12'] : ['libmpi.so.40'];
}

export function readLaunch(): Launch {
  const { OMPI_COMM_WORLD_SIZE, PMI_SIZE, PMIX_RANK } = process.env;
  if (OMPI_COMM_WORLD_SIZE) return { family: 'openmpi', size: Number(OMPI_COMM_WORLD_SIZE) };
  if (PMI_SIZE) return { family: 'mpich', size: Number(PMI_SIZE) };
  return { family: PMIX_RANK ? 'openmpi' : undefined, size: undefined };
}

function abiOf(handle: LibraryHandle): Abi {
  handle.symbol('MPI_Init_thread');
  try {
    const names = ['ompi_mpi_comm_world', 'ompi_mpi_byte', 'ompi_mpi_errors_return'];
    const [world, byte, errorsReturn] = names.map((name) => handle.symbol(name));
    return { family: 'openmpi', handleType: 'void *', world, byte, errorsReturn, anySource: -1 };
  } catch {
    return {
      family: 'mpich',
      handleType: 'int',
      world: 0x44000000,
      byte: 0x4c00010d,
      errorsReturn: 0x54000001,
      anySource: -2,
    };
  }
}

/**
 * Loads the library `given`, or else that of the launcher's family: the other one would start each rank alone.
 * @throws SortError with the code 'no-mpi'.
 */
export async function loadLibrary(given: string | undefined, { family }: Launch): Promise<Library> {
  const { default: koffi } = await import('koffi');
  const names = given ? [given] : (family ? [family] : (['mpich', 'openmpi'] as const)).flatMap(namesOf);
  // UCX, the transport of many MPI builds, patches libc's brk and mmap as it loads, while Node's other threads are
  // using them. That has been seen to unmap live heap memory.
  process.env.UCX_MEM_EVENTS ??= 'no';
  const causes: unknown[] = [];
  for (const name of names) {
    try {
      // Open MPI's plug-ins need its symbols to be global.
      const handle = koffi.load(name, { global: true });
      return { handle, abi: abiOf(handle), address: (bytes) => koffi.address(bytes) };
    } catch (cause) {
      causes.push(cause);
    }
  }
  throw new SortError(
    'no-mpi',
    `Could not load an MPI library; tried ${names.join(', ')}. Install MPICH or Open MPI (apt-get install mpich, or ` +
      'openmpi-bin; dnf install mpich; brew install open-mpi), or set BITONIC_MPI_LIBRARY to the path of libmpi.',
    { cause: new AggregateError(causes, 'No library loaded.') },
  );
}
