import { checkFlag, checkOptions, describe } from '@bitonic/keys/internal';
import type { PoolCallOptions } from './types.ts';

/** The life of one call: its options, its progress, and the one failure that ends it. */
export class Call {
  readonly descending: boolean;
  /** Rejects as soon as the call fails, though its tasks may still be running. It never resolves. */
  readonly failure: Promise<never>;
  /** Whether workers have been given an array of the caller's to write to. Then the call must outlast their tasks. */
  lendsMemory = false;
  readonly #signal: AbortSignal | undefined;
  readonly #onProgress: ((fraction: number) => void) | undefined;
  readonly #onAbort = () => this.fail(this.#signal?.reason);
  #reject!: (reason: unknown) => void;
  #failed: { readonly reason: unknown } | undefined;
  #committed = false;

  /** @param more The options that this kind of call has beside those of all. */
  constructor(options: PoolCallOptions | undefined, more: readonly string[]) {
    checkOptions(options, ['descending', 'signal', 'onProgress', ...more]);
    const { descending, signal, onProgress } = options ?? {};
    this.descending = checkFlag('descending', descending);
    if (signal !== undefined && typeof signal?.addEventListener !== 'function') {
      throw new TypeError(`signal must be an AbortSignal; got ${describe(signal)}.`);
    }
    if (onProgress !== undefined && typeof onProgress !== 'function') {
      throw new TypeError(`onProgress must be a function; got ${describe(onProgress)}.`);
    }
    if (signal?.aborted) throw signal.reason;
    this.#signal = signal;
    this.#onProgress = onProgress;
    this.failure = new Promise((_, reject) => {
      this.#reject = reject;
    });
    signal?.addEventListener('abort', this.#onAbort);
  }

  /** Throws if the call has been aborted or has failed. */
  check(): void {
    if (this.#failed) throw this.#failed.reason;
  }

  fail(reason: unknown): void {
    if (this.#failed || this.#committed) return;
    this.#failed = { reason };
    this.#reject(reason);
    this.end();
  }

  /** Holds back 1, which only {@link commit} reports. */
  report(fraction: number): void {
    if (!this.#failed) this.#onProgress?.(Math.min(fraction, 0.99));
  }

  /** The last chance to fail. After it nothing stops the call, so that the caller's arrays are never half written. */
  commit(lastCheck: () => void): void {
    this.check();
    this.#onProgress?.(1);
    this.check();
    lastCheck();
    this.#committed = true;
  }

  end(): void {
    this.#signal?.removeEventListener('abort', this.#onAbort);
  }
}
