/** How tasks may run. */
export interface Limits {
  readonly concurrency: number;
  readonly signal: AbortSignal | undefined;
}

/**
 * Runs `task` for every entry, at most `concurrency` at a time. At the first failure or abort it rejects at once, with
 * no wait for the tasks under way, and starts no more.
 */
export async function concurrently<T>(
  entries: readonly T[],
  task: (entry: T) => Promise<void>,
  { concurrency, signal }: Limits,
): Promise<void> {
  signal?.throwIfAborted();
  let next = 0;
  async function work(): Promise<void> {
    try {
      while (next < entries.length && !signal?.aborted) await task(entries[next++]);
    } catch (error) {
      next = entries.length;
      throw error;
    }
  }

  let onAbort = () => {};
  try {
    await new Promise((resolve, reject) => {
      onAbort = () => reject(signal?.reason);
      signal?.addEventListener('abort', onAbort);
      Promise.all(Array.from({ length: Math.min(concurrency, entries.length) }, work)).then(resolve, reject);
    });
  } finally {
    signal?.removeEventListener('abort', onAbort);
  }
}
