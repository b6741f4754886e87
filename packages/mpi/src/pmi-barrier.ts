// MPICH before 4.2 on UCX often hangs in MPI_Finalize over TCP, in C programs too. Each rank flushes its connections,
// which its peers must acknowledge, and then waits in the launcher, where it acknowledges nothing. So a rank that
// answers a peer's flush before it has started its own waits for ever. That cannot happen if every rank has stopped
// polling MPI before the first one finalises, which takes a barrier outside MPI. The launcher has one, in PMI-1.
import { readSync, writeSync } from 'node:fs';

/** @param version The text of MPI_Get_library_version. */
function isAffected(version: string): boolean {
  // A build with its own choice of PMI may speak another protocol to the launcher.
  return (
    /^MPICH Version:\s*(3\.|4\.[01]\b)/.test(version) && version.includes('ch4:ucx') && !version.includes('--with-pmi')
  );
}

/** Blocks until every rank has called it, if this library needs that before MPI_Finalize. */
export function barrierOutsideMpi(version: string): void {
  if (!process.env.PMI_FD || !isAffected(version)) return;
  const launcher = Number(process.env.PMI_FD);
  writeSync(launcher, 'cmd=barrier_in\n');
  // The answer is one line, and what follows it is the library's.
  const byte = Buffer.alloc(1);
  while (readSync(launcher, byte) === 1 && byte.toString() !== '\n');
}
