// The races, as they run inside each engine.
import { argsort, createSorter, sort } from '@bitonic/sort';
import { assertArgsort, assertSameBits, copyOf, type Keys, keyTypes, makeKeys, referenceSort } from '@bitonic/testkit';
import { FRAME_MATCHES } from '../cpu/frames.ts';
import { bitonic, builtIn, type Call, standardLength, Workload } from '../cpu/workload.ts';
import { race, type Settings, timed, withManyRounds, withRounds } from '../harness/index.ts';
import { type EngineReport, type Entry, labelOf, type Outcome } from './plan.ts';

/** The built-in argsort is slow and far behind. */
const ARGSORT_ROUNDS = 3;

async function againstBuiltIn(settings: Settings, label: string, entry: Entry): Promise<Outcome> {
  const work = Workload.of(settings, entry.call, entry.type, standardLength(settings), 'random');
  const contenders = { Bitonic: work.contender(bitonic), 'built-in': work.contender(builtIn) };
  const times = await race(
    entry.call === 'argsort' ? withRounds(settings, ARGSORT_ROUNDS) : settings,
    label,
    contenders,
  );
  return { ...entry, ours: times.Bitonic, rival: times['built-in'] };
}

async function againstPlainCall(settings: Settings, label: string, entry: Entry): Promise<Outcome> {
  const keys = makeKeys(entry.type, standardLength(settings));
  const sorted = referenceSort(keys);
  const verify = (output: unknown) =>
    entry.call === 'sort' ? assertSameBits(output as Keys, sorted) : assertArgsort(keys, output as Uint32Array);
  // One array is refilled. Engines collect garbage when the event loop turns, so the sorter alone would pay for new ones.
  const input = copyOf(keys);
  const contender = (api: Record<Call, (keys: Keys) => unknown>) => () => {
    input.set(keys as never);
    return timed<unknown>(() => api[entry.call](input), verify);
  };
  const sorter = await createSorter();
  try {
    const first = await contender(sorter)()();
    const times = await race(withManyRounds(settings), label, {
      sorter: contender(sorter),
      plain: contender({ sort, argsort }),
    });
    const { backend } = sorter.explain(keys, entry.call);
    return { ...entry, ours: times.sorter, rival: times.plain, first, backend };
  } finally {
    sorter.dispose();
  }
}

function engineVersion(): string {
  const { deno, bun, node } = globalThis.process?.versions ?? {};
  return deno ?? bun ?? node ?? /(?:Chrome|Firefox)\/(\d+)/.exec(navigator.userAgent)?.[1] ?? 'unknown';
}

/** Runs the entries whose key type this engine has, and the races of the `frames` suite whose works are named. */
export async function raceEntries(
  settings: Settings,
  engine: string,
  entries: readonly Entry[],
  works: readonly string[],
): Promise<EngineReport> {
  const outcomes: Outcome[] = [];
  for (const entry of entries.filter(({ type }) => keyTypes().includes(type))) {
    outcomes.push(await (entry.onSorter ? againstPlainCall : againstBuiltIn)(settings, labelOf(engine, entry), entry));
  }
  const frames: Record<string, number> = {};
  for (const { work, contenders } of FRAME_MATCHES.filter((match) => works.includes(match.work))) {
    const times = await race(settings, `${engine} ${work}`, contenders(settings));
    frames[work] = times.rival / times.bitonic;
  }
  return { version: engineVersion(), outcomes, frames };
}
