import { checkInteger, describe, nameShortage } from '@bitonic/keys/internal';
import { bytesOf } from '../../bytes.ts';
import { listOf } from '../../numbers.ts';
import type { Communicator } from './communicator.ts';

/** Every rank's bytes, which are equally long, by rank. Bruck's algorithm: ⌈lg size⌉ exchanges. */
export async function allGather(comm: Communicator, mine: Uint8Array): Promise<Uint8Array[]> {
  const { rank, size } = comm;
  // Place i holds the bytes of rank + i.
  const all = new Uint8Array(size * mine.length);
  const places = (start: number, count: number) => all.subarray(start * mine.length, (start + count) * mine.length);
  all.set(mine);
  for (let known = 1; known < size; known *= 2) {
    const count = Math.min(known, size - known);
    await comm.exchange(
      [{ peer: (rank - known + size) % size, bytes: places(0, count) }],
      [{ peer: (rank + known) % size, bytes: places(known, count) }],
    );
  }
  return listOf(size, (peer) => places((peer - rank + size) % size, 1));
}

/** Sends `outgoing[peer]` to each rank, and fills `incoming[peer]` from each. */
export function allToAll(comm: Communicator, outgoing: ArrayBufferView[], incoming: ArrayBufferView[]): Promise<void> {
  const [sends, receives] = [outgoing, incoming].map((views) =>
    views.map((view, peer) => ({ peer, bytes: bytesOf(view) })).filter(({ bytes }) => bytes.length > 0),
  );
  return comm.exchange(sends, receives);
}

const queues = /* @__PURE__ */ new WeakMap<Communicator, Promise<unknown>>();

/** Runs the collective calls on a communicator one after another, so that their messages never mix. */
export function inTurn<Result>(comm: Communicator, call: () => Promise<Result>): Promise<Result> {
  const turn = (queues.get(comm) ?? Promise.resolve()).then(call);
  const done = () => {};
  queues.set(comm, turn.then(done, done));
  return turn;
}

/** If the work fails on this rank alone, closes the communicator, so that the others fail too instead of waiting. */
export async function closingOnFailure<Result>(comm: Communicator, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    comm.close();
    throw nameShortage(error);
  }
}

export function checkCommunicator(comm: Communicator): void {
  if (typeof comm?.exchange !== 'function' || typeof comm.close !== 'function') {
    throw new TypeError(`comm must be a Communicator, such as await connect() of @bitonic/mpi; got ${describe(comm)}.`);
  }
  checkInteger('comm.rank', comm.rank, 0, checkInteger('comm.size', comm.size, 1) - 1);
}
