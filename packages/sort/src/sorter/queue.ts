import type { Control } from './control.ts';

/** Runs a sorter's calls one after another. A call that is cancelled rejects at once, running or waiting. */
export class CallQueue {
  readonly #open = new Set<Control>();
  /** Settles when the back ends have stopped working on every call so far. */
  #idle: Promise<unknown> = Promise.resolve();
  #closed = false;

  checkOpen(): void {
    if (this.#closed) throw disposedError();
  }

  async run<Result>(control: Control, signal: AbortSignal | undefined, work: () => Promise<Result>): Promise<Result> {
    const abort = () => control.cancel(signal?.reason);
    signal?.addEventListener('abort', abort);
    this.#open.add(control);
    const done = this.#idle.then(async () => {
      control.signal.throwIfAborted();
      const result = await work();
      control.beforeWrite();
      return result;
    });
    this.#idle = done.then(ignore, ignore);
    try {
      return await Promise.race([control.cancelled, done]);
    } finally {
      signal?.removeEventListener('abort', abort);
      this.#open.delete(control);
    }
  }

  /** Cancels every call, refuses new ones, and runs `cleanUp` once the back ends are idle. */
  close(cleanUp: () => void): void {
    if (this.#closed) return;
    this.#closed = true;
    for (const control of this.#open) control.cancel(disposedError());
    this.#idle.then(cleanUp);
  }
}

function disposedError(): TypeError {
  return new TypeError('The sorter is disposed; make another with createSorter.');
}

function ignore(): void {}
