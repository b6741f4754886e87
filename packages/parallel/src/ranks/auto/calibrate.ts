import { bytesOf, keysOf } from '../../bytes.ts';
import { listOf } from '../../numbers.ts';
import { allGather, checkCommunicator, closingOnFailure, inTurn } from '../communication/collectives.ts';
import type { Communicator } from '../communication/communicator.ts';
import type { NetworkModel } from '../options.ts';

/** Each exchange is timed this often. Taking the least time leaves out warm-up and interruptions. */
const TRIALS = 6;
/** Short exchanges are timed several at once, for clocks as coarse as a browser's. */
const SHORT_REPEATS = 4;
const BURST_MESSAGES = 33;
const LONG_BYTES = 2 ** 18;

/** The time of an exchange of `count` messages each way. */
async function timeExchange(comm: Communicator, peer: number, count: number, byteLength: number): Promise<number> {
  const [sends, receives] = listOf(2, () => listOf(count, () => ({ peer, bytes: new Uint8Array(byteLength) })));
  const repeats = count * byteLength === 1 ? SHORT_REPEATS : 1;
  let least = Infinity;
  for (let trial = 0; trial < TRIALS; trial++) {
    const began = performance.now();
    for (let repeat = 0; repeat < repeats; repeat++) await comm.exchange(sends, receives);
    least = Math.min(least, (performance.now() - began) / repeats);
  }
  return least;
}

async function measure(comm: Communicator): Promise<NetworkModel> {
  const { rank, size } = comm;
  // Partners are far apart, as neighbours often share a machine. With an odd size the last rank is its own.
  const half = Math.floor(size / 2);
  const peer = rank < 2 * half ? (rank + half) % (2 * half) : rank;
  const times = Float64Array.of(
    await timeExchange(comm, rank, 1, 1),
    await timeExchange(comm, peer, 1, 1),
    await timeExchange(comm, peer, BURST_MESSAGES, 1),
    await timeExchange(comm, peer, 1, LONG_BYTES),
  );
  const all = (await allGather(comm, bytesOf(times))).map((bytes) => keysOf('f64', bytes) as Float64Array);
  const [toSelf, single, burst, long] = times.map((_, index) => Math.max(...all.map((theirs) => theirs[index])));
  const gap = Math.max(0, burst - single) / (BURST_MESSAGES - 1);
  // A message to oneself costs two overheads and no network. They also fit in a gap, and in a whole exchange.
  const overhead = Math.min(toSelf, gap, single) / 2;
  return { latency: single - 2 * overhead, overhead, gap, gapPerByte: Math.max(0, long - single) / LONG_BYTES };
}

const models = /* @__PURE__ */ new WeakMap<Communicator, NetworkModel>();

/** The communicator's model as last measured. The first time, every rank must call it. */
export async function modelOf(comm: Communicator): Promise<NetworkModel> {
  const model = models.get(comm) ?? Object.freeze(await measure(comm));
  models.set(comm, model);
  return model;
}

/**
 * Measures a communicator's LogGP parameters, in about a hundred small exchanges. Every rank must call it, and all get the
 * same result: that of the slowest pair. Later sorts with the strategy 'auto' use it.
 */
export async function calibrate(comm: Communicator): Promise<NetworkModel> {
  checkCommunicator(comm);
  return inTurn(comm, () => {
    models.delete(comm);
    return closingOnFailure(comm, () => modelOf(comm));
  });
}
