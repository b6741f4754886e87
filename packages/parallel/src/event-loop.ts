export { nextTurn } from '@bitonic/wasm/internal';

/** Starts a timer that does not keep the process alive, and returns the function that cancels it. */
export function backgroundTimer(run: () => void, milliseconds: number): () => void {
  const timer = setTimeout(run, milliseconds);
  const { Deno } = globalThis as { Deno?: { unrefTimer(id: number): void } };
  if (typeof timer === 'number') Deno?.unrefTimer(timer);
  else (timer as { unref(): void }).unref();
  return () => clearTimeout(timer);
}
