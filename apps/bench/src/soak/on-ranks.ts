// `parallelSort` as a subject of random calls.
import { possibleStrategies } from '@bitonic/layout';
import { type Communicator, parallelSort } from '@bitonic/parallel';
import type { Keys, Random } from '@bitonic/testkit';
import type { Subject } from '@bitonic/testkit/conformance';

const STRATEGIES = ['auto' as const, 'sample' as const, ...possibleStrategies({ keys: 1, processors: 1 })];

const bytesOf = (keys: Keys) => new Uint8Array(keys.buffer, keys.byteOffset, keys.byteLength);

/**
 * Splits each input unevenly among ranks, sorts it by a random strategy, and gathers the result.
 * @param connect This process's ranks for one call: all of them, or one. Every process must draw the same calls.
 */
export function onRanks(random: Random, connect: () => readonly Communicator[]): Subject {
  async function spread(columns: Keys[], descending: boolean): Promise<void> {
    const comms = connect();
    const [{ size }, { length }] = [comms[0], columns[0]];
    const cuts = [0, ...Array.from({ length: size - 1 }, () => random.below(length + 1)), length].sort((a, b) => a - b);
    const sharesOf = (rank: number) => columns.map((column) => column.subarray(cuts[rank], cuts[rank + 1]));
    const strategy = random.pick(STRATEGIES);
    const elsewhere = [...Array(size).keys()].filter((peer) => !comms.some(({ rank }) => rank === peer));

    async function runRank(comm: Communicator): Promise<void> {
      const shares = sharesOf(comm.rank);
      const { keys, values } = await parallelSort(comm, shares[0], { strategy, descending, values: shares.at(1) });
      const sorted = (values ? [keys, values] : [keys]).map(bytesOf);
      for (const [column, share] of shares.entries()) {
        if (sorted[column].length !== share.byteLength) throw new Error(`Rank ${comm.rank} got another length back.`);
        bytesOf(share).set(sorted[column]);
      }
      await comm.exchange(
        elsewhere.flatMap((peer) => sorted.map((bytes) => ({ peer, bytes }))),
        elsewhere.flatMap((peer) => sharesOf(peer).map((share) => ({ peer, bytes: bytesOf(share) }))),
      );
    }
    await Promise.all(comms.map(runRank));
  }
  return {
    sort: (keys, { descending }) => spread([keys], descending),
    sortPairs: (keys, values, { descending }) => spread([keys, values], descending),
  };
}
