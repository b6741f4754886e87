/**
 * A `Communicator` on MPICH or Open MPI, for running `parallelSort` on a cluster from Node.
 * @packageDocumentation
 */
export { type ConnectOptions, connect, type MpiCommunicator } from './connect.ts';
export type { MpiFamily } from './library.ts';
