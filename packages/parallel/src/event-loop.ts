/** Resolves after the event loop has had a turn. Timers would do, but browsers slow them, most in hidden tabs. */
export function nextTurn(): Promise<void> {
  const { setImmediate } = globalThis as { setImmediate?: (run: () => void) => void };
  return new Promise((resolve) => {
    if (setImmediate) return setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}

/** Starts a timer that does not keep the process alive, and returns the function that cancels it. */
export function backgroundTimer(run: () => void, milliseconds: number): () => void {
  const timer = setTimeout(run, milliseconds);
  const { Deno } = globalThis as { Deno?: { unrefTimer(id: number): void } };
  if (typeof timer === 'number') Deno?.unrefTimer(timer);
  else (timer as { unref(): void }).unref();
  return () => clearTimeout(timer);
}
