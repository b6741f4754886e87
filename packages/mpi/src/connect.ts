import { isMainThread } from 'node:worker_threads';
import { checkOptions, describe } from '@bitonic/keys/internal';
import type { Communicator } from '@bitonic/parallel';
import { checkJoined, familiesFor, readLauncher } from './launcher.ts';
import { loadLibrary, type MpiFamily } from './library.ts';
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
  const launcher = readLauncher();
  const library = await loadLibrary(given, familiesFor(launcher)).catch((error) => {
    connection = undefined;
    throw error;
  });
  const { family } = library.abi;
  const world = openWorld(library);
  const { rank, size } = world;
  checkJoined(launcher, library, world);
  const session = new Session(world);
  process.on('exit', (status) => {
    // A rank that has failed does not finalise, which tells the launcher to end the job.
    if (status === 0) session.end();
  });
  const exchange: Communicator['exchange'] = (sends, receives) => session.exchange(sends, receives);
  return { session, comm: { rank, size, family, exchange, close: () => session.close() } };
}

/**
 * Joins the MPI job that started this process. Without a launcher it is a job of one rank. Later calls give the same
 * communicator. MPI is finalised when the process exits with status 0; any other exit ends the whole job.
 * @throws SortError with the code 'no-mpi' if no library loads, if it has an unknown binary interface, or if MPI's
 * rank or size is not the launcher's.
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

/**
 * Finalises MPI now, and waits for the other ranks to do so. After that the process can exit with any status, and the
 * launcher does not take it for a crash.
 */
export async function finalize(): Promise<void> {
  (await connection)?.session.end();
}
