import { setTimeout as sleep } from 'node:timers/promises';
import type { Message } from '@bitonic/parallel';
import { checkExchange, nextTurn, rankClosed, wrongLength } from '@bitonic/parallel/internal';
import { Farewells } from './farewells.ts';
import type { Request, World } from './world.ts';

const DATA_TAG = 0;

/** Messages go in pieces: MPI's counts are 32-bit, and a finished piece is the only sign that a transfer is moving. */
const PIECE_BYTES = 2 ** 22;

/** MPI moves data only while it is polled. A wait polls this long at a time, then lets the event loop turn. */
const POLL_MILLISECONDS = 2;
/** After this long with nothing finished the peer is busy, and a wait mostly sleeps. */
const PATIENCE_MILLISECONDS = 100;
const DROWSY_POLL_MILLISECONDS = 0.25;

interface Piece {
  readonly request: Request;
  /** For a receive, its sender and the length of the whole message. */
  readonly expected?: readonly [peer: number, byteLength: number];
}

/** The last piece is always short, even if empty, so that ends which disagree on the length always notice. */
function piecesOf(bytes: Uint8Array): Uint8Array[] {
  const count = Math.floor(bytes.length / PIECE_BYTES) + 1;
  return Array.from({ length: count }, (_, piece) => bytes.subarray(piece * PIECE_BYTES, (piece + 1) * PIECE_BYTES));
}

/** One process's time in an MPI job, from initialising to finalising. */
export class Session {
  readonly #world: World;
  readonly #farewells: Farewells;
  /** The exchanges in flight. One that fails stays here, as MPI may still touch its bytes. */
  readonly #unfinished = new Set<Piece[]>();
  #closed = false;

  constructor(world: World) {
    this.#world = world;
    this.#farewells = new Farewells(world);
  }

  get closed(): boolean {
    return this.#closed;
  }

  async exchange(sends: readonly Message[], receives: readonly Message[]): Promise<void> {
    checkExchange(sends, receives, this.#world.size);
    if (this.#closed) throw rankClosed(this.#world.rank);
    const pieces: Piece[] = [];
    this.#unfinished.add(pieces);
    try {
      for (const { peer, bytes } of receives) {
        this.#farewells.received[peer]++;
        const expected = [peer, bytes.length] as const;
        for (const piece of piecesOf(bytes))
          pieces.push({ request: this.#world.receive(peer, DATA_TAG, piece), expected });
      }
      for (const { peer, bytes } of sends) {
        this.#farewells.sent[peer]++;
        for (const piece of piecesOf(bytes)) pieces.push({ request: this.#world.send(peer, DATA_TAG, piece) });
      }
      await this.#wait(pieces);
    } catch (error) {
      this.close();
      throw error;
    }
    this.#unfinished.delete(pieces);
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#farewells.say(this.#unfinished.size === 0);
  }

  /**
   * Call it as the process exits. A rank that has failed does not finalise, which tells the launcher to end the job;
   * any other waits for the rest, as MPI requires.
   */
  end(status: number): void {
    if (status !== 0) return;
    if (this.#unfinished.size > 0) {
      process.exitCode = 1;
      return;
    }
    this.close();
    const never = new Int32Array(new SharedArrayBuffer(4));
    while (!this.#farewells.done()) Atomics.wait(never, 0, 0, 1);
    this.#world.finalize();
  }

  async #wait(pieces: readonly Piece[]): Promise<void> {
    let lastTurn = performance.now();
    for (const { request, expected } of pieces) {
      const began = performance.now();
      while (!this.#world.test(request)) {
        this.#farewells.check();
        const now = performance.now();
        const drowsy = now - began > PATIENCE_MILLISECONDS;
        if (now - lastTurn < (drowsy ? DROWSY_POLL_MILLISECONDS : POLL_MILLISECONDS)) {
          this.#world.yieldCore();
          continue;
        }
        await (drowsy ? sleep(1) : nextTurn());
        if (this.#closed) throw rankClosed(this.#world.rank);
        lastTurn = performance.now();
      }
      if (expected && this.#world.receivedBytes() !== request.bytes.byteLength) throw wrongLength(...expected);
    }
  }
}
