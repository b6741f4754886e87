import {
  type Communicator,
  calibrate,
  type NetworkModel,
  type ParallelOptions,
  type ParallelStats,
  parallelSort,
} from '@bitonic/parallel';
import { assertSameBits, type Keys, type KeyType, makeKeys, referenceSort } from '@bitonic/testkit';
import { settle } from '../harness/index.ts';

/** A sort of random keys, half of them on each rank. */
export interface Trial {
  readonly type: KeyType;
  readonly length: number;
  readonly options?: ParallelOptions<undefined>;
}

/** The time until both ranks were done, and how rank 0 spent it. */
export type Timing = ParallelStats & { readonly totalMs: number };

const COMMAND_BYTES = 256;

/** Two ranks, of which the second does what the first tells it. */
export class Partners {
  readonly #comm: Communicator;
  #input: { readonly name: string; readonly keys: Keys; readonly sorted: Keys } | undefined;

  constructor(comm: Communicator) {
    this.#comm = comm;
  }

  /** The whole input of a trial and its reference order. Both ranks make the same. */
  inputOf({ type, length }: Trial): { keys: Keys; sorted: Keys } {
    const name = `${length} ${type}`;
    if (this.#input?.name !== name) {
      const keys = makeKeys(type, length);
      this.#input = { name, keys, sorted: referenceSort(keys) };
    }
    return this.#input;
  }

  async sort(trial: Trial): Promise<Timing> {
    await this.#tell(trial);
    return this.#sort(trial);
  }

  async calibrate(): Promise<NetworkModel> {
    await this.#tell('calibrate');
    return calibrate(this.#comm);
  }

  stop(): Promise<void> {
    return this.#tell('stop');
  }

  async follow(): Promise<void> {
    const bytes = Buffer.alloc(COMMAND_BYTES);
    for (;;) {
      await this.#comm.exchange([], [{ peer: 0, bytes }]);
      const command = JSON.parse(bytes.toString());
      if (command === 'stop') return;
      await (command === 'calibrate' ? calibrate(this.#comm) : this.#sort(command));
    }
  }

  #tell(command: Trial | 'calibrate' | 'stop'): Promise<void> {
    return this.#comm.exchange([{ peer: 1, bytes: Buffer.from(JSON.stringify(command).padEnd(COMMAND_BYTES)) }], []);
  }

  #barrier(): Promise<void> {
    const message = () => [{ peer: 1 - this.#comm.rank, bytes: new Uint8Array(1) }];
    return this.#comm.exchange(message(), message());
  }

  async #sort(trial: Trial): Promise<Timing> {
    const { keys, sorted } = this.inputOf(trial);
    const half = (whole: Keys) => whole.subarray((this.#comm.rank * whole.length) / 2).subarray(0, whole.length / 2);
    const mine = half(keys);
    await settle();
    await this.#barrier();
    const began = performance.now();
    const result = await parallelSort(this.#comm, mine, trial.options);
    await this.#barrier();
    const totalMs = performance.now() - began;
    assertSameBits(result.keys, half(sorted));
    await this.#barrier();
    return { ...result.stats, totalMs };
  }
}
