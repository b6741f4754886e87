// Steps that all ranks take together. If one fails on any rank, all learn why, so that one rank can report it and none
// is left waiting.
import type { Communicator } from '@bitonic/parallel';
import { allGather } from '@bitonic/parallel/internal';

/** A failure that every rank knows of. The communicator is still usable. */
export class SharedFailure extends Error {}

type Outcome<Result> = { readonly result: Result } | { readonly fault: string };

/** Every rank's value, by rank. The values travel as JSON. */
async function allGatherJson<Value>(comm: Communicator, mine: Value): Promise<Value[]> {
  const text = Buffer.from(JSON.stringify(mine));
  const header = Buffer.alloc(4);
  header.writeUInt32LE(text.length);
  const lengths = (await allGather(comm, header)).map((bytes) => Buffer.from(bytes).readUInt32LE());
  const padded = Buffer.alloc(Math.max(...lengths), ' ').fill(text, 0, text.length);
  return (await allGather(comm, padded)).map((bytes) => JSON.parse(Buffer.from(bytes).toString()));
}

function attempt<Result>(step: () => Result): Outcome<Result> {
  try {
    return { result: step() };
  } catch (error) {
    return { fault: (error as Error).message };
  }
}

/**
 * Runs `step` on every rank, and resolves to their results, by rank.
 * @throws SharedFailure on every rank, with the message of the first on which the step threw.
 */
export async function together<Result>(comm: Communicator, step: () => Result): Promise<Result[]> {
  return (await allGatherJson(comm, attempt(step))).map((outcome, rank) => {
    if ('fault' in outcome) throw new SharedFailure(rank === 0 ? outcome.fault : `On rank ${rank}: ${outcome.fault}`);
    return outcome.result;
  });
}

/** Like {@link together}, but only rank 0 runs `step`, and all get its result. */
export async function onFirstRank<Result>(comm: Communicator, step: () => Result): Promise<Result> {
  const [result] = await together(comm, () => (comm.rank === 0 ? step() : undefined));
  return result as Result;
}
