// Times contenders against each other. It runs in Node and in Deno.
import type { Settings } from './suite.ts';

/** One attempt, with its input ready. It resolves to the milliseconds it took, and rejects if its result is wrong. */
export type Attempt = () => Promise<number>;

/** Prepares an attempt on a fresh copy of the input. Preparing is not timed. */
export type Contender = () => Attempt | Promise<Attempt>;

/** The usual attempt: `run` is timed, up to its promise if it returns one. `verify` is not, and throws on a fault. */
export function timed<Output>(run: () => Output | Promise<Output>, verify: (output: Output) => unknown): Attempt {
  return async () => {
    const start = performance.now();
    const started = run();
    const output = started instanceof Promise ? await started : started;
    const elapsed = performance.now() - start;
    await verify(output);
    return elapsed;
  };
}

/** Warming up lets the engine reach its top tier. */
const WARM_UP = { rounds: 1, ms: 120 };
/** A race goes on until it has both its fewest rounds and its time. Slow races settle for fewer rounds. */
const RACE = { rounds: 5, ms: 400, mostRounds: 41, slowRounds: 3, slowMs: 4000 };

/** Fixes the count of rounds, unless the command line has. */
export function withRounds(settings: Settings, rounds: number): Settings {
  return settings.quick ? settings : { ...settings, rounds: settings.rounds ?? rounds };
}

/** For a race between threads, whose ratio a few rounds would leave to chance. */
export function withManyRounds(settings: Settings): Settings {
  return withRounds(settings, RACE.mostRounds);
}

/**
 * The median milliseconds of each contender. They take turns, each round starting with the next one, so that a busy
 * spell or a warm cache falls on all alike.
 */
export async function race<Name extends string>(
  settings: Settings,
  label: string,
  contenders: Record<Name, Contender>,
): Promise<Record<Name, number>> {
  const names = Object.keys(contenders) as Name[];
  const rounds: number[][] = [];
  async function runRounds(enough: (count: number, ms: number) => boolean): Promise<void> {
    rounds.length = 0;
    const start = performance.now();
    while (!enough(rounds.length, performance.now() - start)) {
      const times: number[] = [];
      for (let turn = 0; turn < names.length; turn++) {
        const index = (rounds.length + turn) % names.length;
        try {
          times[index] = await (await contenders[names[index]]())();
        } catch (cause) {
          throw new Error(`${names[index]} failed in '${label}': ${cause}`, { cause });
        }
      }
      rounds.push(times);
    }
  }

  globalThis.gc?.();
  const fixed = settings.rounds ?? (settings.quick ? 1 : undefined);
  await runRounds((count, ms) => settings.quick || (count >= WARM_UP.rounds && ms >= WARM_UP.ms));
  await runRounds((count, ms) => {
    if (fixed !== undefined) return count >= fixed;
    if (count >= RACE.mostRounds || (count >= RACE.slowRounds && ms >= RACE.slowMs)) return true;
    return count >= RACE.rounds && ms >= RACE.ms;
  });
  const medians = names.map((name, index) => [name, median(rounds.map((times) => times[index]))] as const);
  console.warn(`  ${label}: ${medians.map(([name, ms]) => `${name} ${Number(ms.toPrecision(3))} ms`).join(', ')}`);
  return Object.fromEntries(medians) as Record<Name, number>;
}

/** The middle value, or the mean of the middle two. */
export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
