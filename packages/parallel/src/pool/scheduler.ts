import { type KeyArray, SortError } from '@bitonic/keys';
import { nameShortage } from '@bitonic/keys/internal';
import { backgroundTimer } from '../event-loop.ts';
import type { Call } from './call.ts';
import { Job } from './job.ts';
import { Staging } from './staging.ts';
import { GRACE_MILLISECONDS, IDLE_BYTES, IDLE_MILLISECONDS, MAX_SEEN_BYTES } from './tuning.ts';
import { Workers } from './workers.ts';

/** What a call has worked out, before anything of the caller's is touched. */
export interface Prepared<Result> {
  readonly result: Result;
  /** Staged arrays, each with the caller's array to write it to. */
  readonly writes?: readonly (readonly [from: KeyArray, to: KeyArray])[];
}

/** Runs calls one at a time, and keeps live workers and their memory for them. */
export class Scheduler {
  readonly #threads: number;
  readonly #calls = new Set<Call>();
  #staging: Staging;
  #workers: Workers | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #cancelIdle: (() => void) | undefined;
  #disposed = false;

  constructor(threads: number, shared: boolean) {
    this.#threads = threads;
    this.#staging = new Staging(shared);
  }

  /** Starts the workers ahead of the first call. */
  async start(): Promise<void> {
    const workers = this.#liveWorkers();
    await workers.ready;
    workers.hold(false);
  }

  /** @param arrays The caller's arrays by name, which must keep their memory until the call settles. */
  run<Result>(
    call: Call,
    arrays: Readonly<Record<string, KeyArray | undefined>>,
    prepare: (job: Job) => Promise<Prepared<Result>>,
  ): Promise<Result> {
    if (this.#disposed) call.fail(disposed());
    const checkArrays = watchLengths(arrays);
    this.#calls.add(call);
    const turn = this.#queue.then(() => this.#take(call, checkArrays, prepare));
    this.#queue = turn.catch(() => {}).then(() => this.#leave(call));
    return Promise.race([call.failure.catch((reason) => (call.lendsMemory ? turn : Promise.reject(reason))), turn]);
  }

  dispose(): void {
    this.#disposed = true;
    for (const call of this.#calls) call.fail(disposed());
    this.#cancelIdle?.();
    // A worker that is told to stop may write for a while yet, so one that has the caller's memory ends its task first.
    if (![...this.#calls].some((call) => call.lendsMemory)) this.#retire();
  }

  async #take<Result>(
    call: Call,
    checkArrays: () => void,
    prepare: (job: Job) => Promise<Prepared<Result>>,
  ): Promise<Result> {
    call.check();
    checkArrays();
    this.#cancelIdle?.();
    const workers = this.#liveWorkers();
    await workers.ready;
    workers.hold(true);

    let running = true;
    let grace: ReturnType<typeof setTimeout> | undefined;
    call.failure.catch((reason) => {
      if (running && !call.lendsMemory) grace = setTimeout(() => workers.stop(reason), GRACE_MILLISECONDS);
    });
    try {
      this.#staging.recycle();
      const job = new Job(this.#threads, workers, this.#staging, call);
      const { result, writes = [] } = await prepare(job);
      call.commit(checkArrays);
      for (const [from, to] of writes) await job.writeBack(from, to);
      return result;
    } catch (error) {
      const named = nameShortage(error);
      // What the call did get could starve the next one.
      if (named instanceof SortError && named.code === 'out-of-memory') this.#retire();
      throw named;
    } finally {
      running = false;
      call.lendsMemory = false;
      clearTimeout(grace);
      workers.hold(false);
    }
  }

  #leave(call: Call): void {
    call.end();
    this.#calls.delete(call);
    if (this.#disposed || this.#staging.seenBytes > MAX_SEEN_BYTES) this.#retire();
    if (this.#calls.size > 0 || this.#staging.byteLength <= IDLE_BYTES) return;
    this.#cancelIdle?.();
    this.#cancelIdle = backgroundTimer(() => this.#retire(), IDLE_MILLISECONDS);
  }

  #liveWorkers(): Workers {
    if (this.#workers?.alive) return this.#workers;
    this.#retire();
    this.#workers = new Workers(this.#threads);
    return this.#workers;
  }

  /**
   * Workers and staging memory go together. An idle worker never collects the buffers that it has seen, and one that
   * is being stopped may still write to them.
   */
  #retire(): void {
    this.#workers?.stop(disposed());
    this.#workers = undefined;
    this.#staging = new Staging(this.#staging.shared);
  }
}

function disposed(): TypeError {
  return new TypeError('The pool has been disposed; create another.');
}

/** Returns a function that throws if an array has been detached or resized since now. */
function watchLengths(arrays: Readonly<Record<string, KeyArray | undefined>>): () => void {
  const watched = Object.entries(arrays).map(([name, array]) => ({ name, array, length: array?.length }));
  return () => {
    const changed = watched.find(({ array, length }) => array?.length !== length);
    if (changed) throw new TypeError(`${changed.name} was detached or resized during the call; wait until it settles.`);
  };
}
