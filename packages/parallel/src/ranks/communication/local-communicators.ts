import { checkInteger } from '@bitonic/keys/internal';
import { listOf } from '../../numbers.ts';
import { Channel } from './channel.ts';
import type { Communicator } from './communicator.ts';
import { checkExchange, rankClosed } from './messages.ts';

const MAX_RANKS = 4096;

/**
 * A group of `size` ranks on this thread, for tests, teaching and counting messages. Start every rank's call before
 * awaiting any. The ranks take turns, so nothing runs faster, and each rank's transfer time includes the others' work.
 * @param size From 1 to 4,096.
 */
export function createLocalCommunicators(size: number): Communicator[] {
  checkInteger('size', size, 1, MAX_RANKS);
  const channels = new Map<number, Channel>();
  const closed = new Set<number>();

  function channel(from: number, to: number): Channel {
    let found = channels.get(from * size + to);
    if (!found) {
      found = new Channel(from);
      channels.set(from * size + to, found);
      for (const end of [from, to]) if (closed.has(end)) found.fail(rankClosed(end));
    }
    return found;
  }

  return listOf(size, (rank) => ({
    rank,
    size,
    async exchange(sends, receives) {
      checkExchange(sends, receives, size);
      if (closed.has(rank)) throw rankClosed(rank);
      await Promise.all([
        ...receives.map(({ peer, bytes }) => channel(peer, rank).receive(bytes)),
        ...sends.map(({ peer, bytes }) => channel(rank, peer).send(bytes)),
      ]);
    },
    close() {
      closed.add(rank);
      const error = rankClosed(rank);
      for (let peer = 0; peer < size; peer++) {
        channels.get(rank * size + peer)?.fail(error);
        channels.get(peer * size + rank)?.fail(error);
      }
    },
  }));
}
