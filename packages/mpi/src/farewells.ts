// MPI has no way to learn that a peer has stopped listening: a rank that finalises early leaves the others waiting for
// ever. So a closing rank tells every other how many messages it has exchanged with it, and they fail if they need more.
import { rankClosed } from '@bitonic/parallel/internal';
import type { Request, World } from './world.ts';

const FAREWELL_TAG = 1;

export class Farewells {
  /** The messages started with each rank, either way. */
  readonly sent: number[];
  readonly received: number[];
  readonly #world: World;
  /** By rank: its own number, and the messages that it sent to and received from this one. */
  readonly #heard = new Map<number, Float64Array>();
  #listening: Request | undefined;
  #saying: Request[] = [];

  constructor(world: World) {
    this.#world = world;
    this.sent = Array(world.size).fill(0);
    this.received = Array(world.size).fill(0);
  }

  /** Throws if a message has been started that a closed rank will never match. */
  check(): void {
    this.#listen();
    for (const [peer, [, theySent, theyReceived]] of this.#heard) {
      if (this.received[peer] > theySent || this.sent[peer] > theyReceived) throw rankClosed(peer);
    }
  }

  /** @param whole Whether all that this rank started has finished. If not, it vouches for none of its messages. */
  say(whole: boolean): void {
    const { rank } = this.#world;
    for (let peer = 0; peer < this.#world.size; peer++) {
      const counts = whole ? [this.sent[peer], this.received[peer]] : [0, 0];
      if (peer !== rank) this.#saying.push(this.#world.send(peer, FAREWELL_TAG, Float64Array.of(rank, ...counts)));
    }
    this.done();
  }

  /** Whether every rank has said farewell, and this one's have gone out. */
  done(): boolean {
    this.#listen();
    this.#saying = this.#saying.filter((request) => !this.#world.test(request));
    return this.#saying.length === 0 && this.#heard.size === this.#world.size - 1;
  }

  #listen(): void {
    while (this.#heard.size < this.#world.size - 1) {
      this.#listening ??= this.#world.receive(undefined, FAREWELL_TAG, new Float64Array(3));
      if (!this.#world.test(this.#listening)) return;
      const farewell = this.#listening.bytes as Float64Array;
      this.#heard.set(farewell[0], farewell);
      this.#listening = undefined;
    }
  }
}
