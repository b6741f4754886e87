import type { ParallelStats } from '../options.ts';
import type { Communicator, Message } from './communicator.ts';

/** Some of the bytes of a remap, to or from one rank. */
export interface Parcel extends Message {
  /** The size of one item of `bytes`. */
  readonly itemBytes: number;
  /** Values whose keys are in another parcel add nothing to the volume. */
  readonly valuesOnly?: boolean;
}

type Timer = 'computeMs' | 'packMs' | 'unpackMs' | 'transferMs';

/** Short messages go out in batches, so that few are in flight at once. */
const SHORT_BATCH = 256;

/** Touching fresh memory costs about as much as sorting it, so a communicator keeps an inbox of up to this size. */
const KEPT_INBOX_BYTES = 2 ** 25;
const inboxes = /* @__PURE__ */ new WeakMap<Communicator, Uint8Array>();

/** The parcels cut into one message an item, for the items of one batch. */
function shortMessages(parcels: readonly Parcel[], first: number): Message[] {
  const messages: Message[] = [];
  for (const { peer, bytes, itemBytes } of parcels) {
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

  /** Timed, but not counted: for the small messages that steer a sort. */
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

  time<Result>(timer: Timer, work: () => Result): Result {
    const began = performance.now();
    const result = work();
    this.stats[timer] += performance.now() - began;
    return result;
  }

  /** Copies the parcels that this rank sends to itself, in order. */
  keep(sends: readonly Parcel[], receives: readonly Parcel[]): void {
    const [kept, places] = [sends, receives].map((parcels) => parcels.filter(({ peer }) => peer === this.rank));
    this.time('unpackMs', () => {
      for (const [index, { bytes }] of kept.entries()) places[index].bytes.set(bytes);
    });
  }

  /** Moves keys between ranks. Empty parcels are dropped. */
  async remap(allSends: readonly Parcel[], allReceives: readonly Parcel[]): Promise<void> {
    const [sends, receives] = [allSends, allReceives].map((parcels) =>
      parcels.filter(({ peer, bytes }) => peer !== this.rank && bytes.length > 0),
    );
    this.keep(allSends, allReceives);

    const lengthOf = ({ bytes, itemBytes }: Parcel) => bytes.length / itemBytes;
    this.stats.remaps++;
    for (const parcel of sends) if (!parcel.valuesOnly) this.stats.volume += lengthOf(parcel);
    if (!this.#short) return this.#send(sends, receives);
    const longest = [...sends, ...receives].reduce((most, parcel) => Math.max(most, lengthOf(parcel)), 0);
    for (let first = 0; first < longest; first += SHORT_BATCH) {
      await this.#send(shortMessages(sends, first), shortMessages(receives, first));
    }
  }

  #send(sends: readonly Message[], receives: readonly Message[]): Promise<void> {
    this.stats.messages += sends.length;
    return this.exchange(sends, receives);
  }
}
