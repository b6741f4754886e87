// One size of the benchmark: every entrant takes turns on the same inputs, and every result is checked.
import { race } from '@bitonic/bench/harness';
import { type Keys, makeKeys } from '@bitonic/testkit';
import { messageOf } from '../ui/format.ts';
import { range } from '../ui/numbers.ts';
import { type Entrant, type Input, type Runner, WrongResult } from './entrant.ts';
import { checkerOf, segmentOffsets } from './operations.ts';
import type { BenchmarkSettings, Outcome, Result } from './report.ts';

const ROUNDS = 3;
/** Browsers blur their clocks, by up to a millisecond. So a turn repeats a quick sort, and takes the mean. */
const TURN_MS = 10;
/** An entrant's very first turn, which is not counted, is long enough for the engine to optimize its code. */
const FIRST_TURN_MS = 80;
/** Small sizes rotate through this many keys. A branch predictor would learn a single short input. */
const DISTINCT_KEYS = 2 ** 18;
/** An entrant that takes longer than this sits out the larger sizes. */
const TOO_SLOW_MS = 2000;

function makeInput({ operation, keyType, pattern }: BenchmarkSettings, size: number, seed: number): Input {
  const keys = makeKeys(keyType, size, pattern, seed);
  const offsets = segmentOffsets(size);
  const check = checkerOf(operation, keys, offsets);
  return {
    keys,
    offsets,
    verify(output: Keys) {
      try {
        check(output);
      } catch (cause) {
        throw new WrongResult(messageOf(cause), { cause });
      }
    },
  };
}

/** An entrant's part in a race. Its fault is kept for the report, and does not stop the others. */
class Lane {
  fault: Outcome | undefined;
  #runner: Runner | undefined;
  #runs = 0;
  #turnMs: number;
  readonly #open: () => Promise<Runner>;
  readonly #inputs: readonly Input[];

  constructor(open: () => Promise<Runner>, inputs: readonly Input[], previous: Outcome | undefined) {
    this.#open = open;
    this.#inputs = inputs;
    this.#turnMs = previous ? TURN_MS : FIRST_TURN_MS;
    if (previous?.status === 'skipped' || (previous?.status === 'verified' && previous.ms > TOO_SLOW_MS)) {
      this.fault = { status: 'skipped', reason: `A smaller size took over ${TOO_SLOW_MS / 1000} s.` };
    }
  }

  async takeTurn(): Promise<number> {
    if (this.fault) return Number.NaN;
    try {
      this.#runner ??= await this.#open();
      const firstRun = this.#runs;
      let total = 0;
      while (total < this.#turnMs) {
        const attempt = await this.#runner.prepare(this.#inputs[this.#runs++ % this.#inputs.length]);
        total += await attempt();
      }
      this.#turnMs = TURN_MS;
      return total / (this.#runs - firstRun);
    } catch (error) {
      this.fault = { status: error instanceof WrongResult ? 'wrong' : 'failed', reason: messageOf(error) };
      return Number.NaN;
    }
  }

  close(): void {
    this.#runner?.close?.();
  }
}

export interface Heat {
  readonly entrants: readonly Entrant[];
  readonly settings: BenchmarkSettings;
  readonly size: number;
  /** The entrants' results at the size before, if there was one. */
  readonly previous: readonly Result[];
  /** Called before each turn, with the share of this size that is done. */
  onTurn(entrant: Entrant, share: number): void;
}

/** A result for each entrant, in their order. */
export async function measure({ entrants, settings, size, previous, onTurn }: Heat): Promise<Result[]> {
  const inputs = range(Math.ceil(DISTINCT_KEYS / size)).map((seed) => makeInput(settings, size, seed + 1));
  const lanes = entrants.map((entrant, i) => new Lane(() => entrant.open(settings, size), inputs, previous[i]));
  const names = entrants.map(({ backend, algorithm }) => `${backend} ${algorithm}`);
  // The race warms up for at least one round.
  const expectedTurns = (ROUNDS + 1) * entrants.length;
  let turns = 0;
  const contenders = lanes.map((lane, i) => {
    const contender = () => {
      onTurn(entrants[i], Math.min(1, turns++ / expectedTurns));
      return () => lane.takeTurn();
    };
    return [names[i], contender] as const;
  });

  const medians = await race({ rounds: ROUNDS }, `${size} keys`, Object.fromEntries(contenders));
  for (const lane of lanes) lane.close();
  return entrants.map(({ backend, algorithm }, i) => ({
    backend,
    algorithm,
    size,
    ...(lanes[i].fault ?? { status: 'verified', ms: medians[names[i]] }),
  }));
}
