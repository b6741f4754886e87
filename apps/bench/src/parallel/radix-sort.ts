// Parallel radix sort with long messages, the rival of Ionescu's section 5.5. It is here only to be raced.
// For each digit, lowest first: sort locally by the digit, share the counts, send each rank one message, and unpack.
import type { Communicator } from '@bitonic/parallel';
import { allGather } from '@bitonic/parallel/internal';

/** Three passes for 32 bits. A fourth remap would cost more than the smaller tables of 8 bits save. */
const DIGIT_BITS = 11;
const DIGITS = 2 ** DIGIT_BITS;

const bytesOf = (words: Uint32Array) => new Uint8Array(words.buffer, words.byteOffset, words.byteLength);

/** A stable counting sort by one digit. Returns how many keys have each value of it. */
function sortByDigit(from: Uint32Array, shift: number, to: Uint32Array): Uint32Array {
  const counts = new Uint32Array(DIGITS);
  for (let i = 0; i < from.length; i++) counts[(from[i] >>> shift) & (DIGITS - 1)]++;
  const cursors = new Int32Array(DIGITS);
  for (let digit = 1; digit < DIGITS; digit++) cursors[digit] = cursors[digit - 1] + counts[digit - 1];
  for (let i = 0; i < from.length; i++) to[cursors[(from[i] >>> shift) & (DIGITS - 1)]++] = from[i];
  return counts;
}

/** What one rank sends and receives in a pass. */
interface Routes {
  /** The count of keys for each rank. */
  readonly outgoing: number[];
  /** The count of keys from each rank. */
  readonly incoming: number[];
  /** This rank's part of the new order, as pairs: a rank, and how many of its keys come next. */
  readonly stretches: number[];
}

/** The new order of all keys is by digit, then by rank. Each rank gets `length` of them. */
function route(counts: readonly Uint32Array[], rank: number, length: number): Routes {
  const routes: Routes = { outgoing: counts.map(() => 0), incoming: counts.map(() => 0), stretches: [] };
  let [target, room] = [0, length];
  for (let digit = 0; digit < DIGITS; digit++) {
    for (let source = 0; source < counts.length; source++) {
      for (let left = counts[source][digit]; left > 0; ) {
        const taken = Math.min(left, room);
        if (source === rank) routes.outgoing[target] += taken;
        if (target === rank) {
          routes.incoming[source] += taken;
          routes.stretches.push(source, taken);
        }
        left -= taken;
        room -= taken;
        if (room === 0) [target, room] = [target + 1, length];
      }
    }
  }
  return routes;
}

/** Cuts `keys` into consecutive parts of these lengths. */
function cut(keys: Uint32Array, lengths: readonly number[]): Uint32Array[] {
  let start = 0;
  return lengths.map((length) => {
    start += length;
    return keys.subarray(start - length, start);
  });
}

function unpack(messages: readonly Uint32Array[], stretches: readonly number[], to: Uint32Array): void {
  const read = messages.map(() => 0);
  for (let i = 0, at = 0; i < stretches.length; i += 2) {
    const [source, length] = [stretches[i], stretches[i + 1]];
    to.set(messages[source].subarray(read[source], read[source] + length), at);
    read[source] += length;
    at += length;
  }
}

/** Sorts the keys of all ranks, which have equally many. Resolves to this rank's part, and the time of its local work. */
export async function parallelRadixSort(
  comm: Communicator,
  input: Uint32Array,
): Promise<{ keys: Uint32Array; workMs: number }> {
  let workMs = 0;
  function working<Result>(work: () => Result): Result {
    const began = performance.now();
    const result = work();
    workMs += performance.now() - began;
    return result;
  }
  const addressed = (parts: Uint32Array[]) =>
    parts.map((part, peer) => ({ peer, bytes: bytesOf(part) })).filter(({ bytes }) => bytes.length > 0);

  let [keys, spare] = [new Uint32Array(input.length), new Uint32Array(input.length)];
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    const mine = working(() => sortByDigit(shift === 0 ? input : keys, shift, spare));
    const counts = (await allGather(comm, bytesOf(mine))).map(
      ({ buffer, byteOffset }) => new Uint32Array(buffer, byteOffset, DIGITS),
    );
    const { outgoing, incoming, stretches } = working(() => route(counts, comm.rank, input.length));
    const messages = cut(keys, incoming);
    await comm.exchange(addressed(cut(spare, outgoing)), addressed(messages));
    working(() => unpack(messages, stretches, spare));
    [keys, spare] = [spare, keys];
  }
  return { keys, workMs };
}
