import type { ParallelStats } from '../options.ts';
import type { Communicator, Message } from './communicator.ts';

/** A message of a remap, which holds many items. */
export interface LongMessage extends Message {
  /** The size of one item of `bytes`. */
  readonly itemBytes: number;
  /** Values whose keys are in another message add nothing to the volume. */
  readonly valuesOnly?: boolean;
}

type Timer = 'computeMs' | 'packMs' | 'unpackMs' | 'transferMs';

/** Short messages go out in batches, so that few are in flight at once. */
const SHORT_BATCH = 256;

/** Touching fresh memory costs about as much as sorting it, so a communicator keeps an inbox of up to this size. */
const KEPT_INBOX_BYTES = 2 ** 25;
const inboxes = /* @__PURE__ */ new WeakMap<Communicator, Uint8Array>();

/** One long message for each rank: items `bounds[peer]` up to `bounds[peer + 1]` of `memory`. */
export function messagesByRank(memory: Uint8Array, bounds: readonly number[], itemBytes: number): LongMessage[] {
  return bounds.slice(1).map((end, peer) => ({
    peer,
    bytes: memory.subarray(bounds[peer] * itemBytes, end * itemBytes),
    itemBytes,
  }));
}

/** One batch of short messages: items `first` onwards of each long message, one item to a message. */
function shortMessages(longMessages: readonly LongMessage[], first: number): Message[] {
  const messages: Message[] = [];
  for (const { peer, bytes, itemBytes } of longMessages) {
    const end = Math.min(bytes.length, (first + SHORT_BATCH) * itemBytes);
    for (let at = first * itemBytes; at < end; at += itemBytes) {
      messages.push({ peer, bytes: bytes.subarray(at, at + itemBytes) });
    }
  }
  return messages;
}

/** A communicator for the length of one sort. It counts the keys and messages that it sends, and keeps the time. */
export class Link implements Communicator {
  readonly rank: number;
  readonly size: number;
  readonly stats: { -readonly [Name in keyof ParallelStats]: number } = {
    remaps: 0,
    volume: 0,
    messages: 0,
    computeMs: 0,
    packMs: 0,
    unpackMs: 0,
    transferMs: 0,
  };
  readonly #comm: Communicator;
  readonly #short: boolean;

  constructor(comm: Communicator, short: boolean) {
    this.rank = comm.rank;
    this.size = comm.size;
    this.#comm = comm;
    this.#short = short;
  }

  /** Exchanges control messages, such as samples. They are timed, but left out of the counts. */
  async exchange(sends: readonly Message[], receives: readonly Message[]): Promise<void> {
    const began = performance.now();
    await this.#comm.exchange(sends, receives);
    this.stats.transferMs += performance.now() - began;
  }

  close(): void {
    this.#comm.close();
  }

  /** Memory to receive in, good until the next call. Its contents are left over from earlier sorts. */
  inbox(byteLength: number): Uint8Array {
    if (byteLength > KEPT_INBOX_BYTES) return new Uint8Array(byteLength);
    let kept = inboxes.get(this.#comm);
    if (kept === undefined || kept.length < byteLength) {
      // What a rank receives varies a little from one sort to the next.
      kept = new Uint8Array(Math.min(KEPT_INBOX_BYTES, Math.ceil(1.125 * byteLength)));
      inboxes.set(this.#comm, kept);
    }
    return kept.subarray(0, byteLength);
  }

  /** Runs `work`, and adds its time to one of the stats. */
  time<Result>(timer: Timer, work: () => Result): Result {
    const began = performance.now();
    const result = work();
    this.stats[timer] += performance.now() - began;
    return result;
  }

  /** Copies the messages that this rank sends to itself, in order. */
  keep(sends: readonly LongMessage[], receives: readonly LongMessage[]): void {
    const [kept, places] = [sends, receives].map((messages) => messages.filter(({ peer }) => peer === this.rank));
    this.time('unpackMs', () => {
      for (const [index, { bytes }] of kept.entries()) places[index].bytes.set(bytes);
    });
  }

  /** Moves keys between ranks. Empty messages are dropped. */
  async remap(allSends: readonly LongMessage[], allReceives: readonly LongMessage[]): Promise<void> {
    const [sends, receives] = [allSends, allReceives].map((messages) =>
      messages.filter(({ peer, bytes }) => peer !== this.rank && bytes.length > 0),
    );
    this.keep(allSends, allReceives);

    const lengthOf = ({ bytes, itemBytes }: LongMessage) => bytes.length / itemBytes;
    this.stats.remaps++;
    for (const message of sends) if (!message.valuesOnly) this.stats.volume += lengthOf(message);
    if (!this.#short) return this.#send(sends, receives);
    const longest = [...sends, ...receives].reduce((most, message) => Math.max(most, lengthOf(message)), 0);
    for (let first = 0; first < longest; first += SHORT_BATCH) {
      await this.#send(shortMessages(sends, first), shortMessages(receives, first));
    }
  }

  #send(sends: readonly Message[], receives: readonly Message[]): Promise<void> {
    this.stats.messages += sends.length;
    return this.exchange(sends, receives);
  }
}
