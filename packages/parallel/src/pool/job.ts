import type { KeyArray } from '@bitonic/keys';
import { nameShortage } from '@bitonic/keys/internal';
import { type Columns, copyColumns, gatherPieces, range } from '@bitonic/wasm/internal';
import { nextTurn } from '../event-loop.ts';
import { evenBounds, listOf } from '../numbers.ts';
import { PieceCursor } from '../worker/piece-cursor.ts';
import { buffersOf, canWorkInPlace, type Finding, type Task } from '../worker/protocol.ts';
import type { Call } from './call.ts';
import type { Staging } from './staging.ts';
import { SLICE_LENGTH, TASKS_PER_WORKER, TURN_MILLISECONDS } from './tuning.ts';
import type { Workers } from './workers.ts';

/** The rows that a task reads. */
function rowsIn({ input, pieces }: Task, column = 0): number {
  return pieces?.reduce((sum, bound, at) => (at % 2 ? sum + bound : sum - bound), 0) ?? input[column].length;
}

/**
 * One call's use of the workers. A task may name any arrays: workers use those in shared memory where they are, and the
 * job copies the others to and from buffers that it shares or transfers.
 */
export class Job {
  readonly threads: number;
  readonly descending: boolean;
  readonly #workers: Workers;
  readonly #staging: Staging;
  readonly #call: Call;
  #done = 0;
  #busyMilliseconds = 0;
  #turn: Promise<void> | undefined;
  /** Tasks are copied in one after another, so that the first can start before the last is ready. */
  #copying: Promise<unknown> = Promise.resolve();

  constructor(threads: number, workers: Workers, staging: Staging, call: Call) {
    this.threads = threads;
    this.descending = call.descending;
    this.#workers = workers;
    this.#staging = staging;
    this.#call = call;
  }

  /** Whether every worker has the SIMD kernels. */
  get simd(): boolean {
    return this.#workers.simd;
  }

  /** Whether workers see staged columns. If not, every task's rows are copied and transferred. */
  get shared(): boolean {
    return this.#staging.shared;
  }

  /** Working columns of the types of `models`. */
  stage(models: Columns, length: number): Columns {
    return models.map((model) => this.#staging.take(model, length));
  }

  /** Whether workers can write to an array of the caller's. If so, the call will not settle while any of them may. */
  lend(array: KeyArray): boolean {
    if (!this.#staging.canShare(array)) return false;
    this.#call.lendsMemory = true;
    return true;
  }

  /** Calls `step` on slices of `length` rows, and lets the event loop turn between them. */
  async inSlices(length: number, step: (start: number, end: number) => void): Promise<void> {
    for (let start = 0; start < length; start += SLICE_LENGTH) {
      while (this.#busyMilliseconds > TURN_MILLISECONDS) {
        this.#turn ??= nextTurn().then(() => {
          [this.#turn, this.#busyMilliseconds] = [undefined, 0];
        });
        await this.#turn;
      }
      this.#call.check();
      const began = performance.now();
      step(start, Math.min(length, start + SLICE_LENGTH));
      this.#busyMilliseconds += performance.now() - began;
    }
  }

  /** Copies on this thread. */
  copy(from: KeyArray, to: KeyArray): Promise<void> {
    return this.inSlices(from.length, (start, end) => copyColumns([range(from, start, end)], [to], start));
  }

  /** Copies a staged result over the caller's array. It cannot fail: this thread copies the part of a dead worker. */
  async writeBack(from: KeyArray, to: KeyArray): Promise<void> {
    if (from.length <= SLICE_LENGTH || !this.lend(to)) return this.copy(from, to);
    const bounds = evenBounds(from.length, this.threads);
    const copies = listOf(this.threads, (worker) => {
      const [input, output] = [from, to].map((column) => [range(column, bounds[worker], bounds[worker + 1])]);
      const task: Task = { work: { kind: 'copy' }, payload: 'none', descending: false, input, output };
      return this.#workers.run(worker, task, false).catch(() => this.copy(input[0], output[0]));
    });
    await Promise.all(copies);
  }

  /**
   * Runs tasks on whichever workers are free, and resolves to what each found. The first `threads` tasks go to
   * different workers. It settles only when none is still running.
   * @param weight The share of the call's progress that these tasks make up.
   */
  async run(tasks: readonly Task[], weight: number): Promise<Finding[]> {
    const rows = tasks.reduce((sum, task) => sum + rowsIn(task), 0);
    const found: Finding[] = [];
    let next = 0;
    const feed = async (worker: number) => {
      while (next < tasks.length) {
        const index = next++;
        found[index] = await this.#runOne(worker, tasks[index]);
        this.#done += (weight * rowsIn(tasks[index])) / Math.max(rows, 1);
        this.#call.report(this.#done);
      }
    };
    const feeds = listOf(TASKS_PER_WORKER * this.threads, (index) => feed(index % this.threads));
    await Promise.all(feeds.map((running) => running.catch((error) => this.#call.fail(nameShortage(error)))));
    this.#call.check();
    return found;
  }

  async #runOne(worker: number, task: Task): Promise<Finding> {
    const staging = this.#staging;
    const copied = this.#copying.then(() => this.#visibleColumns(task));
    this.#copying = copied.catch(() => {});
    const { input, output } = await copied;
    const pieces = input[0] === task.input[0] ? task.pieces : undefined;
    this.#call.check();
    const outcome = await this.#workers.run(worker, { ...task, input, output, pieces }, !staging.shared);
    const returned = outcome.columns ?? [...input, ...output];
    for (const [index, column] of task.output.entries()) {
      if (output[index] !== column) await this.copy(returned[input.length + index], column);
    }
    const borrowed = returned.filter((column) => !task.input.includes(column) && !task.output.includes(column));
    staging.giveBack(buffersOf(borrowed));
    return outcome.finding;
  }

  /** The columns of a task, with stand-ins for those that workers cannot see. An input's holds the rows to read. */
  async #visibleColumns(task: Task): Promise<{ input: Columns; output: Columns }> {
    const staging = this.#staging;
    const output = task.output.map((column) =>
      staging.canShare(column) ? column : staging.borrow(column, column.length),
    );
    const input = [...task.input];
    for (const [index, column] of task.input.entries()) {
      if (staging.canShare(column)) continue;
      const copy = canWorkInPlace(task) ? output[index] : staging.borrow(column, rowsIn(task, index));
      const cursor = new PieceCursor(task.pieces ?? [0, column.length]);
      await this.inSlices(copy.length, (start, end) =>
        gatherPieces([column], cursor.take(end - start), [range(copy, start, end)]),
      );
      input[index] = copy;
    }
    return { input, output };
  }
}
