// Bitonic against the built-in sort and the peers, on uniform, skewed and real keys.
import { type Pattern, typeOf } from '@bitonic/testkit';
import { atLeast, type Cell, race, type Settings, type Suite, sizeLabel, type Table, wants } from '../harness/index.ts';
import { readAllFlights, readFlights } from './flights.ts';
import { loadPeers } from './peers.ts';
import { bitonic, builtIn, standardLength, TARGETED_CALLS, Workload } from './workload.ts';

const TARGET_OVER_POLARS = 1.5;

interface Entry {
  readonly call: string;
  readonly input: string;
  readonly target: number;
  workload(): Workload;
}

async function racePeers(settings: Settings, id: string, title: string, entries: Entry[]): Promise<Table[]> {
  const { polars, radixsort, numpy } = await loadPeers();
  const rows: Cell[][] = [];
  for (const { call, input, target, workload } of entries) {
    const label = `${call} ${input}`;
    if (!wants(settings, label)) continue;
    const work = workload();
    const libraries = Object.entries({ bitonic, builtIn, polars, radixsort, numpy });
    const able = libraries.filter(([, library]) => library[work.call]);
    const times = await race(
      settings,
      label,
      Object.fromEntries(able.map(([name, one]) => [name, work.contender(one)])),
    );
    const [overBuiltIn, overPolars] = [times.builtIn / times.bitonic, times.polars / times.bitonic];
    rows.push([
      call,
      input,
      ...libraries.map(([name]) => (name in times ? times[name] / work.arrayCount : null)),
      overBuiltIn,
      atLeast(overBuiltIn, target),
      overPolars,
      atLeast(overPolars, TARGET_OVER_POLARS),
    ]);
  }
  const times = ['Bitonic', 'Built-in', 'nodejs-polars', 'radixsort', 'numpy-ts'].map((name) => `${name} (ms)`);
  const columns = ['Call', 'Input', ...times, 'Over built-in (×)', 'Target', 'Over polars (×)', 'Target over polars'];
  const note = 'One thread, from typed array to typed array. The built-in argsort sorts indices with a comparator.';
  return [{ id, title, note, columns, rows }];
}

function racePatterns(settings: Settings, id: string, kind: string, patterns: Pattern[]): Promise<Table[]> {
  const length = standardLength(settings);
  const entries = TARGETED_CALLS.flatMap(({ call, type, target }) =>
    patterns.map((pattern) => ({
      call: `${call} ${type}`,
      input: pattern,
      target,
      workload: () => Workload.of(settings, call, type, length, pattern),
    })),
  );
  return racePeers(settings, id, `${sizeLabel(length)} ${kind} keys`, entries);
}

export const peers: Suite = {
  name: 'peers',
  groups: ['cpu'],
  summary: 'sort and argsort of 2^20 random keys against the built-in, nodejs-polars, radixsort and numpy-ts',
  run: (settings) => racePatterns(settings, 'peers', 'random', ['random']),
};

export const distributions: Suite = {
  name: 'distributions',
  groups: ['cpu'],
  summary: 'the same on normal, Zipf and clustered keys',
  run: (settings) => racePatterns(settings, 'distributions', 'skewed', ['normal', 'zipf', 'clustered']),
};

export const flights: Suite = {
  name: 'flights',
  groups: ['cpu'],
  summary: 'the same on the columns of 200,000 and of three million real flights',
  async run(settings) {
    const sets = { '200k': readFlights(), '3m': await readAllFlights() };
    const columns = Object.entries(sets).flatMap(([set, table]) =>
      Object.entries(table).map(([name, keys]) => ({
        input: `${name} ${set}`,
        keys: settings.quick ? keys.subarray(0, standardLength(settings)) : keys,
      })),
    );
    const entries = (['sort', 'argsort'] as const).flatMap((call) =>
      columns.map(({ input, keys }) => {
        // A key type that has no target of its own is held to the first one of its call.
        const targets = TARGETED_CALLS.filter((targeted) => targeted.call === call);
        const { target } = targets.find(({ type }) => type === typeOf(keys)) ?? targets[0];
        return { call: `${call} ${typeOf(keys)}`, input, target, workload: () => new Workload(call, [keys]) };
      }),
    );
    return racePeers(settings, 'flights', 'The columns of the flights data', entries);
  },
};
