import { SortError } from '@bitonic/keys';
import { listOf } from '../numbers.ts';
import { buffersOf, type Greeting, type Outcome, type Reply, reviveError, type Task } from '../worker/protocol.ts';
import type { Thread } from './spawn.ts';
import { canStartTogether, checkAddressSpace, startWorker } from './start.ts';

interface Pending {
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
}

/** The workers of a pool. Once one has died they take no more tasks, and the pool replaces them all. */
export class Workers {
  /** Resolves when every worker can take tasks. */
  readonly ready: Promise<void>;
  readonly #threads: (Thread & Greeting)[] = [];
  /** For each worker, the tasks that it has yet to answer, oldest first. */
  readonly #pending: Pending[][];
  #ending: { readonly reason: unknown } | undefined;

  constructor(count: number) {
    this.#pending = listOf(count, () => []);
    this.ready = this.#start(count).catch((error) => {
      this.stop(error);
      throw error;
    });
  }

  get alive(): boolean {
    return this.#ending === undefined;
  }

  /** Whether every worker has the SIMD kernels. */
  get simd(): boolean {
    return this.#threads.every(({ simd }) => simd);
  }

  /**
   * Gives a worker a task. Unless the workers are stopped, the promise settles only once the task has ceased to write.
   * @param transferred Whether the buffers of the task's columns go with it, and come back in the outcome.
   */
  run(worker: number, task: Task, transferred: boolean): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      if (this.#ending) return reject(this.#ending.reason);
      this.#threads[worker].post({ task, transferred }, transferred ? buffersOf([...task.input, ...task.output]) : []);
      this.#pending[worker].push({ resolve, reject });
    });
  }

  /** Whether the workers keep the process alive. */
  hold(held: boolean): void {
    for (const thread of this.#threads) thread?.hold(held);
  }

  /** Ends the workers, and rejects their tasks with `reason`. */
  stop(reason?: unknown): void {
    for (const worker of this.#pending.keys()) this.#end(worker, reason);
  }

  #end(worker: number, reason: unknown): void {
    this.#ending ??= { reason };
    this.#threads[worker]?.stop();
    delete this.#threads[worker];
    for (const { reject } of this.#pending[worker].splice(0)) reject(reason);
  }

  async #start(count: number): Promise<void> {
    const starting: Promise<void>[] = [];
    for (let worker = 0; worker < count; worker++) {
      starting.push(this.#startOne(worker));
      if (!canStartTogether()) await starting[worker];
    }
    await Promise.all(starting);
    await checkAddressSpace();
  }

  async #startOne(worker: number): Promise<void> {
    const thread = await startWorker({
      reply: (reply) => this.#handle(worker, reply),
      died: (cause) =>
        this.#end(worker, new SortError('worker-died', 'A worker died; the next call starts new ones.', { cause })),
    });
    if (this.alive) this.#threads[worker] = thread;
    else thread.stop();
  }

  #handle(worker: number, reply: Reply): void {
    if ('mail' in reply) {
      const { peer, bytes } = reply.mail;
      this.#threads[peer]?.post({ mail: { peer: worker, bytes } }, [bytes.buffer]);
    } else if ('outcome' in reply) {
      this.#pending[worker].shift()?.resolve(reply.outcome);
    } else {
      this.#pending[worker].shift()?.reject(reviveError(reply.failure));
    }
  }
}
