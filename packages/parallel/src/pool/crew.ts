import { SortError } from '@bitonic/keys';
import { listOf } from '../numbers.ts';
import { buffersOf, type Greeting, type Outcome, type Reply, reviveError, type Task } from '../worker/protocol.ts';
import { knowsHowToSpawn, spawn, type Thread } from './spawn.ts';

interface Pending {
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
}

/** A set of workers that live and die together. When one dies, the pool replaces the whole crew. */
export class Crew {
  /** Resolves when every worker can take tasks. */
  readonly ready: Promise<void>;
  readonly #threads: (Thread & Greeting)[] = [];
  /** For each worker, the tasks that it has yet to answer, oldest first. */
  readonly #pending: Pending[][];
  #ending: { readonly reason: unknown } | undefined;

  constructor(size: number) {
    this.#pending = listOf(size, () => []);
    this.ready = this.#start(size).catch((error) => {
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

  /** Gives a worker a task. With `transferred`, the columns' buffers go with it and come back in the outcome. */
  run(worker: number, task: Task, transferred: boolean): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      if (this.#ending) return reject(this.#ending.reason);
      this.#threads[worker].post({ task, transferred }, transferred ? buffersOf(task.columns) : []);
      this.#pending[worker].push({ resolve, reject });
    });
  }

  /** Whether the workers keep the process alive. */
  hold(held: boolean): void {
    if (this.alive) for (const thread of this.#threads) thread?.hold(held);
  }

  /** Ends the workers, and rejects their tasks with `reason`. */
  stop(reason?: unknown): void {
    if (this.#ending) return;
    this.#ending = { reason };
    for (const thread of this.#threads) thread?.stop();
    for (const tasks of this.#pending) for (const { reject } of tasks.splice(0)) reject(reason);
  }

  async #start(size: number): Promise<void> {
    const first = this.#spawn(0);
    if (!knowsHowToSpawn()) await first;
    await Promise.all([first, ...listOf(size - 1, (other) => this.#spawn(other + 1))]);
  }

  async #spawn(worker: number): Promise<void> {
    const thread = await spawn({
      reply: (reply) => this.alive && this.#handle(worker, reply),
      died: (cause) =>
        this.stop(new SortError('worker-died', 'A worker died; the next call starts new ones.', { cause })),
    });
    if (this.alive) this.#threads[worker] = thread;
    else thread.stop();
  }

  #handle(worker: number, reply: Reply): void {
    if ('mail' in reply) {
      const { peer, bytes } = reply.mail;
      this.#threads[peer].post({ mail: { peer: worker, bytes } }, [bytes.buffer]);
    } else if ('outcome' in reply) {
      this.#pending[worker].shift()?.resolve(reply.outcome);
    } else {
      this.#pending[worker].shift()?.reject(reviveError(reply.failure));
    }
  }
}
