import { describe } from '@bitonic/keys/internal';
import type { CallOptions } from './types.ts';

/** The life of one call: its progress, its cancelling, and the moment after which it cannot be cancelled. */
export class Control {
  /** Rejects as soon as the call is cancelled, though a back end may still be at work. It never resolves. */
  readonly cancelled: Promise<never>;
  readonly #controller = new AbortController();
  readonly #onProgress: CallOptions['onProgress'];
  readonly #parts: number;
  #partsDone = 0;
  #reported = -1;
  #writing = false;

  /** @param parts How many sorts the call is expected to make. They share the range of its progress. */
  constructor({ signal, onProgress }: CallOptions, parts: number) {
    if (signal !== undefined && typeof signal?.throwIfAborted !== 'function') {
      throw new TypeError(`signal must be an AbortSignal, such as controller.signal; got ${describe(signal)}.`);
    }
    if (onProgress !== undefined && typeof onProgress !== 'function') {
      throw new TypeError(`onProgress must be a function, such as (fraction) => {}; got ${describe(onProgress)}.`);
    }
    signal?.throwIfAborted();
    this.#onProgress = onProgress;
    this.#parts = parts;
    this.cancelled = new Promise((_, reject) => {
      this.signal.addEventListener('abort', () => reject(this.signal.reason));
    });
  }

  /** Aborts when the call is cancelled, for whatever reason. */
  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  cancel(reason: unknown): void {
    if (!this.#writing) this.#controller.abort(reason);
  }

  /** Reports how far the present sort is. Throws if the call is cancelled. */
  advance(fraction: number): void {
    this.#report(Math.min(0.99, (this.#partsDone + fraction) / this.#parts));
  }

  /** Moves on to the call's next sort. */
  nextPart(): void {
    this.#partsDone++;
  }

  /** Reports the end. If this does not throw, nothing cancels the call any more. */
  beforeWrite(): void {
    this.#report(1);
    this.#writing = true;
  }

  #report(fraction: number): void {
    if (fraction > this.#reported && !this.signal.aborted) {
      this.#reported = fraction;
      try {
        this.#onProgress?.(fraction);
      } catch (error) {
        this.cancel(error);
      }
    }
    this.signal.throwIfAborted();
  }
}
