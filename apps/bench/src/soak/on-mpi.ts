// The differential test's program for MPI ranks. It takes a name and seconds, and rank 0 prints its row of the table.
// Every rank makes the same calls and checks the whole of each result.
import { connect } from '@bitonic/mpi';
import { createRandom, testSeed } from '@bitonic/testkit';
import { onRanks } from './on-ranks.ts';
import { checkRandomCall, randomLength } from './trials.ts';

const [name, seconds] = process.argv.slice(2);
const comm = await connect();
const subject = onRanks(createRandom(testSeed() + 1), () => [comm]);
const end = performance.now() + 1000 * Number(seconds);

/** Rank 0's clock decides for all. */
async function timeIsLeft(): Promise<boolean> {
  const bytes = Uint8Array.of(Number(performance.now() < end));
  const others = Array.from({ length: comm.size - 1 }, (_, other) => ({ peer: other + 1, bytes }));
  await (comm.rank === 0 ? comm.exchange(others, []) : comm.exchange([], [{ peer: 0, bytes }]));
  return bytes[0] === 1;
}

const random = createRandom();
let [calls, keys] = [0, 0];
do {
  const length = randomLength(random, 2 ** 20);
  await checkRandomCall(name, subject, random.word(), length);
  calls++;
  keys += length;
} while (await timeIsLeft());
if (comm.rank === 0) console.log(JSON.stringify([name, calls, keys]));
comm.close();
