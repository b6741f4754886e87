import { wrongLength } from './messages.ts';

interface Waiting {
  readonly bytes: Uint8Array;
  resolve(): void;
  reject(error: unknown): void;
}

/** The messages from one rank to another. Each is copied once, when both its ends have arrived. */
export class Channel {
  readonly #sender: number;
  /** All sends or all receives. Those before `#next` are done. */
  #waiting: Waiting[] = [];
  #next = 0;
  #sendsWait = false;
  #failure: Error | undefined;

  constructor(sender: number) {
    this.#sender = sender;
  }

  send(bytes: Uint8Array): Promise<void> {
    return this.#meet(bytes, true);
  }

  receive(bytes: Uint8Array): Promise<void> {
    return this.#meet(bytes, false);
  }

  /** Rejects whatever waits, and all that follows. */
  fail(error: Error): void {
    this.#failure ??= error;
    for (const { reject } of this.#waiting.splice(this.#next)) reject(error);
  }

  #meet(bytes: Uint8Array, sending: boolean): Promise<void> {
    if (this.#failure) return Promise.reject(this.#failure);
    const other = this.#waiting[this.#next];
    if (!other || this.#sendsWait === sending) {
      this.#sendsWait = sending;
      return new Promise((resolve, reject) => this.#waiting.push({ bytes, resolve, reject }));
    }
    const [from, to] = sending ? [bytes, other.bytes] : [other.bytes, bytes];
    if (from.length !== to.length) {
      this.fail(wrongLength(this.#sender, to.length));
      return Promise.reject(this.#failure);
    }
    to.set(from);
    if (++this.#next === this.#waiting.length) [this.#waiting, this.#next] = [[], 0];
    other.resolve();
    return Promise.resolve();
  }
}
