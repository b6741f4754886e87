import { isMainThread } from 'node:worker_threads';
import type { Communicator } from '@bitonic/parallel';
import { checkOptions, describe, SortError } from '@bitonic/parallel/internal';
import { loadLibrary, type MpiFamily, readLaunch } from './library.ts';
import { Session } from './session.ts';
import { openWorld } from './world.ts';

/** How {@link connect} finds MPI. */
export interface ConnectOptions {
  /**
   * The path or name of the MPI shared library. Default: the variable `BITONIC_MPI_LIBRARY`, or else the usual names
   * for the family of the launcher.
   */
  readonly library?: string | undefined;
}

/** A rank of an MPI job. Once it has failed an exchange it is closed, and the process exits with a non-zero status. */
export interface MpiCommunicator extends Communicator {
  /** The binary interface of the library in use. */
  readonly family: MpiFamily;
}

interface Connection {
  readonly comm: MpiCommunicator;
  readonly session: Session;
}

let connection: Promise<Connection> | undefined;

async function open(given: string | undefined): Promise<Connection> {
  const launch = readLaunch();
  const library = await loadLibrary(given, launch).catch((error) => {
    connection = undefined;
    throw error;
  });
  const { family } = library.abi;
  const world = openWorld(library);
  const { rank, size } = world;
  if (size !== (launch.size ?? size)) {
    throw new SortError(
      'no-mpi',
      `The launcher started ${launch.size} ranks, but the ${family} library sees ${size}. ` +
        'Use the mpiexec that came with the library.',
    );
  }
  const session = new Session(world);
  process.on('exit', (status) => session.end(status));
  const exchange: Communicator['exchange'] = (sends, receives) => session.exchange(sends, receives);
  return { session, comm: { rank, size, family, exchange, close: () => session.close() } };
}

/**
 * Joins the MPI job that started this process. Without a launcher it is a job of one rank. Later calls give the same
 * communicator. MPI is finalised when the process exits with status 0; any other exit ends the whole job.
 * @throws SortError with the code 'no-mpi' if no library loads, or if it is not the launcher's.
 */
export async function connect(options?: ConnectOptions): Promise<MpiCommunicator> {
  checkOptions(options, ['library']);
  const { library = process.env.BITONIC_MPI_LIBRARY } = options ?? {};
  if (library !== undefined && typeof library !== 'string') {
    throw new TypeError(`library must be a path, such as '/usr/lib/libmpi.so'; got ${describe(library)}.`);
  }
  if (!isMainThread) throw new TypeError('MPI belongs to the whole process; call connect() on the main thread.');
  connection ??= open(library);
  const { comm, session } = await connection;
  if (session.closed) throw new TypeError('MPI starts only once in a process; close the communicator last.');
  return comm;
}
