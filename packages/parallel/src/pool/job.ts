import { type KeyArray, keyTypeOf } from '@bitonic/keys';
import { nameShortage } from '@bitonic/keys/internal';
import { copyShared, range } from '@bitonic/wasm/internal';
import { type Columns, createColumns } from '../columns.ts';
import { nextTurn } from '../event-loop.ts';
import { listOf } from '../numbers.ts';
import { type Finding, piecesOf, type Task } from '../worker/protocol.ts';
import type { Crew } from './crew.ts';
import type { Staging } from './staging.ts';

/** The rows of one task: a few milliseconds of work, in memory that stays in a core's caches. */
export const CHUNK_LENGTH: number = 2 ** 18;

/** The longest that a job works on the calling thread before it lets the event loop turn. */
const TURN_MILLISECONDS = 8;

const MAX_TASKS_PER_WORKER = 16;

/**
 * Tasks wait at each worker, so that it does not idle while this thread waits for a core. They are at most a small
 * part of a worker's share, so that the workers still finish together.
 */
function tasksPerWorker(share: number): number {
  return Math.max(2, Math.min(MAX_TASKS_PER_WORKER, Math.floor(share / 8)));
}

/** A task in the pool's own terms: the job adds the direction. */
export type Order = Omit<Task, 'descending'>;

/** What a job needs from its call. */
export interface JobControl {
  readonly descending: boolean;
  /** Throws if the call has been aborted or has failed. */
  check(): void;
  /** Fails the call, and sees to it that running tasks end soon. */
  fail(error: unknown): void;
  report(fraction: number): void;
}

/** One call's use of the workers. It hides whether memory is shared or transferred. */
export class Job {
  readonly threads: number;
  readonly descending: boolean;
  readonly #crew: Crew;
  readonly #staging: Staging;
  readonly #control: JobControl;
  #done = 0;
  #busyMilliseconds = 0;
  #turn: Promise<void> | undefined;

  constructor(threads: number, crew: Crew, staging: Staging, control: JobControl) {
    this.threads = threads;
    this.descending = control.descending;
    this.#crew = crew;
    this.#staging = staging;
    this.#control = control;
  }

  /** Whether the workers see the staged columns, and all have the kernels that deal them into blocks. */
  get canDeal(): boolean {
    return this.#staging.shared && this.#crew.simd;
  }

  /** Working columns of the types of `models`. */
  stage(models: Columns, length: number): Columns {
    return models.map((model) => this.#staging.take(keyTypeOf(model), length));
  }

  /** Calls `step` on slices of `length` rows, and lets the event loop turn between them. */
  async inSlices(length: number, step: (start: number, end: number) => void): Promise<void> {
    for (let start = 0; start < length; start += CHUNK_LENGTH) {
      while (this.#busyMilliseconds > TURN_MILLISECONDS) {
        this.#turn ??= nextTurn().then(() => {
          [this.#turn, this.#busyMilliseconds] = [undefined, 0];
        });
        await this.#turn;
      }
      this.#control.check();
      const began = performance.now();
      step(start, Math.min(length, start + CHUNK_LENGTH));
      this.#busyMilliseconds += performance.now() - began;
    }
  }

  copy(from: KeyArray, to: KeyArray, at = 0): Promise<void> {
    return this.inSlices(from.length, (start, end) => copyShared(range(from, start, end), to, at + start));
  }

  /** A new array for the caller, of the type of `model`, with the contents of `staged`. */
  async release<Keys extends KeyArray>(staged: KeyArray, model: Keys): Promise<Keys> {
    const [result] = createColumns([model], staged.length) as Keys[];
    await this.copy(staged, result);
    return result;
  }

  /**
   * Runs tasks on whichever workers are free, and resolves to what each found. The first `threads` tasks
   * go to different workers. It settles only when none is still running.
   * @param weight The share of the call's progress that these tasks make up.
   * @param beside Work for this thread to do meanwhile.
   */
  async run(orders: readonly Order[], weight: number, beside?: () => Promise<void>): Promise<Finding[]> {
    const rows = orders.reduce((sum, { columns }) => sum + columns[0].length, 0);
    const found: Finding[] = [];
    let next = 0;
    const lane = async (worker: number) => {
      while (next < orders.length) {
        const index = next++;
        found[index] = await this.#runOne(worker, { ...orders[index], descending: this.descending });
        this.#done += (weight * orders[index].columns[0].length) / Math.max(rows, 1);
        this.#control.report(this.#done);
      }
    };
    const lanes = listOf(tasksPerWorker(orders.length / this.threads) * this.threads, (index) =>
      lane(index % this.threads),
    );
    if (beside) lanes.push(beside());
    await Promise.all(lanes.map((running) => running.catch((error) => this.#control.fail(nameShortage(error)))));
    this.#control.check();
    return found;
  }

  async #runOne(worker: number, task: Task): Promise<Finding> {
    const { shared } = this.#staging;
    const columns = shared ? task.columns : createColumns(task.columns, task.columns[0].length);
    let sent: Task = { ...task, columns };
    if (!shared || (task.source && !this.#staging.owns(task.source[0]))) {
      await this.#gather(task, columns);
      sent = { ...sent, source: undefined, pieces: undefined };
    }
    this.#control.check();
    const outcome = await this.#crew.run(worker, sent, !shared);
    for (const [index, column] of (outcome.columns ?? []).entries()) await this.copy(column, task.columns[index]);
    return outcome.finding;
  }

  /** Fills columns on this thread, from memory that the workers cannot see. */
  async #gather(task: Task, columns: Columns): Promise<void> {
    const pieces = piecesOf(task);
    for (const [column, from] of (task.source ?? task.columns).entries()) {
      for (let i = 0, at = 0; i < pieces.length; at += pieces[i + 1] - pieces[i], i += 2) {
        await this.copy(range(from, pieces[i], pieces[i + 1]), columns[column], at);
      }
    }
  }
}
