// Finds an MPI library at run time, and hides the two families' binary interfaces behind one.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { SortError } from '@bitonic/keys';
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

/** A loaded MPI library. */
export interface Library {
  readonly handle: LibraryHandle;
  readonly abi: Abi;
  /** Whether it can join a PMIx launcher. */
  readonly hasPmix: boolean;
  /** The address of an array's first byte. It stays valid while the array lives. */
  address(bytes: ArrayBufferView): bigint;
}

const MPICH_ABI: Abi = {
  family: 'mpich',
  handleType: 'int',
  world: 0x44000000,
  byte: 0x4c00010d,
  errorsReturn: 0x54000001,
  anySource: -2,
};

const IS_MAC = process.platform === 'darwin';
const FILE_NAMES: Record<MpiFamily, string[]> = IS_MAC
  ? { mpich: ['libmpi.12.dylib'], openmpi: ['libmpi.40.dylib'] }
  : { mpich: ['libmpich.so.12', 'libmpi.so.12'], openmpi: ['libmpi.so.40'] };

/**
 * The libraries to try, in order. A site's MPI is on the search path, but may have another of the names than the
 * system's. So the search goes folder by folder, and the loader is given bare names only if the path has none.
 */
function candidatesOf(families: readonly MpiFamily[]): string[] {
  const names = families.flatMap((family) => FILE_NAMES[family]);
  const within = (folder: string) => names.map((name) => join(folder, name));
  const searchPath = process.env[IS_MAC ? 'DYLD_LIBRARY_PATH' : 'LD_LIBRARY_PATH'] ?? '';
  const onPath = searchPath.split(delimiter).filter(Boolean).flatMap(within).filter(existsSync);
  if (onPath.length > 0) return onPath;
  return IS_MAC ? [...names, ...within('/opt/homebrew/lib')] : names;
}

function hasSymbol(handle: LibraryHandle, name: string): boolean {
  try {
    handle.symbol(name);
    return true;
  } catch {
    return false;
  }
}

/** Knows each family by a symbol that only its mpi.h names. A call with another's handles would crash the process. */
function abiOf(handle: LibraryHandle): Abi | undefined {
  if (hasSymbol(handle, 'MPIR_Dup_fn')) return MPICH_ABI;
  if (!hasSymbol(handle, 'ompi_mpi_comm_world')) return undefined;
  const names = ['ompi_mpi_comm_world', 'ompi_mpi_byte', 'ompi_mpi_errors_return'];
  const [world, byte, errorsReturn] = names.map((name) => handle.symbol(name));
  return { family: 'openmpi', handleType: 'void *', world, byte, errorsReturn, anySource: -1 };
}

function unsupported(name: string): SortError {
  return new SortError(
    'no-mpi',
    `${name} has neither MPICH's binary interface nor Open MPI's; others, such as the standard ABI of MPI 5, are not ` +
      'supported. Set BITONIC_MPI_LIBRARY to the libmpi.so.12 or libmpi.so.40 of the same installation.',
  );
}

/**
 * Loads the library `given`, or else the first that is found of one of `families`.
 * @throws SortError with the code 'no-mpi'.
 */
export async function loadLibrary(given: string | undefined, families: readonly MpiFamily[]): Promise<Library> {
  const { default: koffi } = await import('koffi').catch((cause) => {
    throw new SortError('no-mpi', 'Could not load the package koffi, which calls MPI; run npm install koffi.', {
      cause,
    });
  });
  const names = given ? [given] : candidatesOf(families);
  // UCX, the transport of many MPI builds, patches libc's brk and mmap as it loads, while Node's other threads are
  // using them. That has been seen to unmap live heap memory.
  process.env.UCX_MEM_EVENTS ??= 'no';
  const causes: unknown[] = [];
  for (const name of names) {
    let handle: LibraryHandle;
    try {
      // Open MPI's plug-ins need its symbols to be global.
      handle = koffi.load(name, { global: true });
      handle.symbol('MPI_Init_thread');
    } catch (cause) {
      causes.push(cause);
      continue;
    }
    const abi = abiOf(handle);
    if (abi) {
      const hasPmix = abi.family === 'openmpi' || hasSymbol(handle, 'PMIx_Init');
      return { handle, abi, hasPmix, address: (bytes) => koffi.address(bytes) };
    }
    // Its global symbols would capture the calls inside a library that is loaded later.
    handle.unload();
    throw unsupported(name);
  }
  throw new SortError(
    'no-mpi',
    `Could not load an MPI library; tried ${names.join(', ')}. Install MPICH or Open MPI (apt-get install mpich, or ` +
      'openmpi-bin; dnf install mpich; brew install open-mpi), or set BITONIC_MPI_LIBRARY to the path of libmpi.',
    { cause: new AggregateError(causes, 'No library loaded.') },
  );
}
