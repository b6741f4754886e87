// MPI has no way to learn that a peer has stopped listening: a rank that finalises early leaves the others waiting for
// ever. So a closing rank sends every other a notice of how many messages it has exchanged with it, and they fail if
// they need more.
import { rankClosed } from '@bitonic/parallel/internal';
import type { Request, World } from './world.ts';

const NOTICE_TAG = 1;

/** What a closed rank reported about its messages with this one. */
interface Notice {
  readonly sent: number;
  readonly received: number;
  /** Whether it closed with an exchange unfinished. Its counts are then 0, as any of its messages may be lost. */
  readonly failed: boolean;
}

/** The notices that this rank sends as it closes, and those that it has received. */
export class CloseNotices {
  /** The count of messages that this rank has started to send, by peer. */
  readonly sent: number[];
  /** The count of messages that this rank has started to receive, by peer. */
  readonly received: number[];
  readonly #world: World;
  readonly #byPeer = new Map<number, Notice>();
  #incoming: Request | undefined;
  #outgoing: Request[] = [];

  constructor(world: World) {
    this.#world = world;
    this.sent = Array(world.size).fill(0);
    this.received = Array(world.size).fill(0);
  }

  /** A rank that is known to have closed with an exchange unfinished, if there is one. */
  get failedPeer(): number | undefined {
    return [...this.#byPeer].find(([, { failed }]) => failed)?.[0];
  }

  /** Throws if a message has been started that a closed rank will never match. */
  check(): void {
    this.#receive();
    for (const [peer, notice] of this.#byPeer) {
      if (this.received[peer] > notice.sent || this.sent[peer] > notice.received) throw rankClosed(peer);
    }
  }

  /** Tells every other rank that this one has closed. */
  send(failed: boolean): void {
    const { rank, size } = this.#world;
    for (let peer = 0; peer < size; peer++) {
      const counts = failed ? [0, 0] : [this.sent[peer], this.received[peer]];
      const notice = Float64Array.of(rank, ...counts, Number(failed));
      if (peer !== rank) this.#outgoing.push(this.#world.send(peer, NOTICE_TAG, notice));
    }
    this.allClosed();
  }

  /** Polls MPI, and returns whether every other rank's notice has arrived and this rank's have gone out. */
  allClosed(): boolean {
    this.#receive();
    this.#outgoing = this.#outgoing.filter((request) => !this.#world.test(request));
    return this.#outgoing.length === 0 && this.#byPeer.size === this.#world.size - 1;
  }

  #receive(): void {
    while (this.#byPeer.size < this.#world.size - 1) {
      this.#incoming ??= this.#world.receive(undefined, NOTICE_TAG, new Float64Array(4));
      if (!this.#world.test(this.#incoming)) return;
      const [peer, sent, received, failed] = this.#incoming.bytes as Float64Array;
      this.#byPeer.set(peer, { sent, received, failed: failed === 1 });
      this.#incoming = undefined;
    }
  }
}
