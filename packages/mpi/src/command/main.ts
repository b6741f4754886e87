// The `bitonic-sort` command: what it prints, on which rank, and how it exits.
import { writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Communicator } from '@bitonic/parallel';
import { connect, finalize } from '../connect.ts';
import { readLauncher } from '../launcher.ts';
import { readArguments, type SortRequest } from './arguments.ts';
import { type Summary, sortFile } from './sort-file.ts';
import { SharedFailure, together } from './together.ts';

/** A launcher kills a job when any rank fails, so a rank that leaves the message to another waits this long for it. */
const MESSAGE_MILLISECONDS = 2000;

function printError(message: string): void {
  writeSync(2, `bitonic-sort: ${message}\n`);
}

function closingLine({ bare, format }: SortRequest, { records, strategy, peakBytes }: Summary, ranks: number): string {
  return (
    `Sorted ${records} ${bare ? 'keys' : 'records'} on ${ranks} ranks by '${strategy}': ` +
    `${records * format.recordBytes} bytes in ${process.uptime().toFixed(2)} seconds, ` +
    `with at most ${Math.ceil(peakBytes / 2 ** 20)} MiB of memory a rank.`
  );
}

async function sortAndReport(comm: Communicator, request: SortRequest | Error): Promise<void> {
  await together(comm, () => {
    if (request instanceof Error) throw request;
  });
  if (request instanceof Error) return;
  const speaks = comm.rank === 0 && !request.quiet;
  const summary = await sortFile(comm, request, (phase) => {
    if (speaks) console.error(`[${process.uptime().toFixed(1)} s] ${phase}`);
  });
  if (speaks) console.log(closingLine(request, summary, comm.size));
}

/** Reports a failure of a rank that has joined the job. */
async function failInJob(comm: Communicator, error: Error): Promise<void> {
  if (error instanceof SharedFailure) {
    if (comm.rank === 0) printError(error.message);
    return finalize();
  }
  // A broken exchange is usually the result of another rank's failure, whose own message ends the job first.
  if ('code' in error && error.code === 'communication-failed') await sleep(MESSAGE_MILLISECONDS * (comm.rank ? 2 : 1));
  printError(`On rank ${comm.rank}: ${error.message}`);
}

/** Reports a failure before there is a job. The ranks cannot talk, so the first on each machine speaks for it. */
async function failAlone(error: Error): Promise<void> {
  const { rank = 0, localRank = rank } = readLauncher();
  if (localRank === 0) printError(error.message);
  else await sleep(MESSAGE_MILLISECONDS);
}

function requestOf(args: string[]): SortRequest | string | Error {
  try {
    return readArguments(args);
  } catch (error) {
    return error as Error;
  }
}

/** Runs the command on this rank. On a failure it sets the exit status to 1. */
export async function main(args: string[]): Promise<void> {
  const request = requestOf(args);
  const { kind, rank = 0 } = readLauncher();
  if (typeof request === 'string') {
    if (rank === 0) console.log(request);
    return;
  }
  let comm: Communicator | undefined;
  try {
    if (request instanceof Error && kind === 'none') throw request;
    // Under a launcher even a rank with bad arguments joins, or the others would wait for it for ever.
    comm = await connect();
    await sortAndReport(comm, request);
  } catch (error) {
    await (comm ? failInJob(comm, error as Error) : failAlone(request instanceof Error ? request : (error as Error)));
    process.exitCode = 1;
  }
}
