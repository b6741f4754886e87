import { writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Message } from '@bitonic/parallel';
import { checkExchange, nextTurn, rankClosed, wrongLength } from '@bitonic/parallel/internal';
import { CloseNotices } from './close-notices.ts';
import type { Request, World } from './world.ts';

const DATA_TAG = 0;

/** Messages go in fragments: MPI's counts are 32-bit, and a finished fragment is the only sign that a transfer is moving. */
const FRAGMENT_BYTES = 2 ** 22;

/** MPI moves data only while it is polled. A wait polls this long at a time, then lets the event loop turn. */
const POLL_MILLISECONDS = 2;
/** After this long with nothing finished the peer is busy, and a wait mostly sleeps. */
const IDLE_AFTER_MILLISECONDS = 100;
/** How long an idle wait polls between sleeps. */
const IDLE_POLL_MILLISECONDS = 0.25;
/** How long an exiting rank leaves a failed one to report its error. The launcher usually ends the job before that. */
const REPORT_MILLISECONDS = 10_000;

/** Sleeps without the event loop, which has stopped once the process is exiting. */
function block(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

interface Fragment {
  readonly request: Request;
  /** For a receive, its sender and the length of the whole message. */
  readonly expected?: readonly [peer: number, byteLength: number];
}

/** The last fragment is always short, even if empty, so that ends which disagree on the length always notice. */
function fragmentsOf(bytes: Uint8Array): Uint8Array[] {
  const count = Math.floor(bytes.length / FRAGMENT_BYTES) + 1;
  return Array.from({ length: count }, (_, fragment) =>
    bytes.subarray(fragment * FRAGMENT_BYTES, (fragment + 1) * FRAGMENT_BYTES),
  );
}

/** One process's time in an MPI job, from initialising to finalising. */
export class Session {
  readonly #world: World;
  readonly #notices: CloseNotices;
  /** The exchanges in flight. One that fails stays here, as MPI may still touch its bytes. */
  readonly #unfinished = new Set<Fragment[]>();
  #closed = false;
  #ended = false;

  constructor(world: World) {
    this.#world = world;
    this.#notices = new CloseNotices(world);
  }

  get closed(): boolean {
    return this.#closed;
  }

  async exchange(sends: readonly Message[], receives: readonly Message[]): Promise<void> {
    checkExchange(sends, receives, this.#world.size);
    if (this.#closed) throw rankClosed(this.#world.rank);
    const fragments: Fragment[] = [];
    this.#unfinished.add(fragments);
    try {
      for (const { peer, bytes } of receives) {
        this.#notices.received[peer]++;
        const expected = [peer, bytes.length] as const;
        for (const fragment of fragmentsOf(bytes))
          fragments.push({ request: this.#world.receive(peer, DATA_TAG, fragment), expected });
      }
      for (const { peer, bytes } of sends) {
        this.#notices.sent[peer]++;
        for (const fragment of fragmentsOf(bytes))
          fragments.push({ request: this.#world.send(peer, DATA_TAG, fragment) });
      }
      await this.#wait(fragments);
    } catch (error) {
      this.close();
      throw error;
    }
    this.#unfinished.delete(fragments);
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#notices.send(this.#unfinished.size > 0);
  }

  /**
   * Waits for every rank to close, then finalises MPI. If the job has failed, it sets the exit status to 1 instead.
   * It never throws: an error from an exit hook would hide the one that ended the job.
   */
  end(): void {
    if (this.#ended) return;
    this.#ended = true;
    if (this.#unfinished.size > 0) {
      process.exitCode = 1;
      return;
    }
    try {
      this.close();
      this.#finalize();
    } catch (error) {
      writeSync(2, `Rank ${this.#world.rank} could not finalise MPI: ${(error as Error).message}\n`);
      process.exitCode = 1;
    }
  }

  /**
   * Enters MPI_Finalize only once every rank is about to. If a rank fails while another is in there, Open MPI 4's
   * launcher often crashes or hangs.
   */
  #finalize(): void {
    while (!this.#notices.allClosed() && this.#notices.failedPeer === undefined) block(1);
    const { failedPeer } = this.#notices;
    if (failedPeer !== undefined) {
      block(REPORT_MILLISECONDS);
      throw rankClosed(failedPeer);
    }
    const allEnding = this.#world.barrier();
    while (!this.#world.test(allEnding)) block(1);
    this.#world.finalize();
  }

  async #wait(fragments: readonly Fragment[]): Promise<void> {
    let lastTurn = performance.now();
    for (const { request, expected } of fragments) {
      const began = performance.now();
      while (!this.#world.test(request)) {
        this.#notices.check();
        const now = performance.now();
        const idle = now - began > IDLE_AFTER_MILLISECONDS;
        if (now - lastTurn < (idle ? IDLE_POLL_MILLISECONDS : POLL_MILLISECONDS)) {
          this.#world.yieldCore();
          continue;
        }
        await (idle ? sleep(1) : nextTurn());
        if (this.#closed) throw rankClosed(this.#world.rank);
        lastTurn = performance.now();
      }
      if (expected && this.#world.receivedBytes() !== request.bytes.byteLength) throw wrongLength(...expected);
    }
  }
}
