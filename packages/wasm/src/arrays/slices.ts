// Long work on the calling thread, written as generators so that an asynchronous caller can let the event loop turn.
import { SLICE_LENGTH } from '../tuning.ts';

/** Work in progress. Whoever runs it waits for each value that it yields, and resumes it with the settled value. */
export type Steps<Result> = Generator<unknown, Result, unknown>;

/**
 * Called between slices of work, with the share of the present pass that is done if that is known. The steps yield
 * what it returns. Synchronous callers have none.
 */
export type Pause = ((share?: number) => unknown) | undefined;

/** Calls `work` on each slice of `length` elements, and pauses after each. */
export function* inSlices(length: number, pause: Pause, work: (start: number, end: number) => void): Steps<void> {
  for (let start = 0; start < length; start += SLICE_LENGTH) {
    const end = Math.min(length, start + SLICE_LENGTH);
    work(start, end);
    if (pause) yield pause(end / length);
  }
}

/** A new plain array of `source[indices[i]]`. */
export function* pick<Item>(source: ArrayLike<Item>, indices: Uint32Array, pause: Pause): Steps<Item[]> {
  const picked = new Array<Item>(indices.length);
  yield* inSlices(indices.length, pause, (start, end) => pickSlice(source, indices, picked, start, end));
  return picked;
}

function pickSlice<Item>(source: ArrayLike<Item>, indices: Uint32Array, to: Item[], start: number, end: number): void {
  for (let i = start; i < end; i++) to[i] = source[indices[i]];
}

/** Resolves after the event loop has had a turn. Timers would do, but browsers slow them, most in hidden tabs. */
export function nextTurn(): Promise<void> {
  const { setImmediate } = globalThis as { setImmediate?: (run: () => void) => void };
  return new Promise((resolve) => {
    if (setImmediate) return setImmediate(resolve);
    // Jest's jsdom environment has neither setImmediate nor MessageChannel.
    if (typeof MessageChannel !== 'function') return setTimeout(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}
