// Bitonic against the built-in sort and the peers, on uniform and on real keys.
import { typeOf } from '@bitonic/testkit';
import {
  type Cell,
  race,
  type Settings,
  type Suite,
  sizeLabel,
  type Table,
  wants,
  withRounds,
} from '../harness/index.ts';
import { readAllFlights, readFlights } from './flights.ts';
import { loadPeers } from './peers.ts';
import { bitonic, builtIn, HEADLINE_CALLS, type Library, standardLength, Workload } from './workload.ts';

interface Entry {
  readonly call: string;
  readonly input: string;
  workload(): Workload;
}

/** @param peers By name. One is nodejs-polars, the fastest. */
async function racePeers(
  settings: Settings,
  id: string,
  title: string,
  peers: Record<string, Library>,
  entries: Entry[],
): Promise<Table[]> {
  const libraries = Object.entries({ Bitonic: bitonic, 'Built-in': builtIn, ...peers });
  const rows: Cell[][] = [];
  for (const { call, input, workload } of entries) {
    const label = `${call} ${input}`;
    if (!wants(settings, label)) continue;
    const work = workload();
    const able = libraries.filter(([, library]) => library[work.call]);
    const times = await race(
      settings,
      label,
      Object.fromEntries(able.map(([name, one]) => [name, work.contender(one)])),
    );
    const each = libraries.map(([name]) => (name in times ? times[name] / work.arrayCount : null));
    rows.push([call, input, ...each, times['Built-in'] / times.Bitonic, times['nodejs-polars'] / times.Bitonic]);
  }
  const columns = [
    'Call',
    'Input',
    ...libraries.map(([name]) => `${name} (ms)`),
    'Over built-in (×)',
    'Over polars (×)',
  ];
  const note = 'One thread, from typed array to typed array. The built-in argsort sorts indices with a comparator.';
  return [{ id, title, note, columns, rows }];
}

export const peers: Suite = {
  name: 'peers',
  groups: ['cpu'],
  summary: 'sort and argsort of 2^20 random keys against the built-in, nodejs-polars, radixsort and numpy-ts',
  async run(settings) {
    const length = standardLength(settings);
    const { polars, radixsort, numpy } = await loadPeers();
    const entries = HEADLINE_CALLS.map(({ call, type }) => ({
      call: `${call} ${type}`,
      input: 'random',
      workload: () => Workload.of(settings, call, type, length, 'random'),
    }));
    const all = { 'nodejs-polars': polars, radixsort, 'numpy-ts': numpy };
    return racePeers(settings, 'peers', `${sizeLabel(length)} random keys`, all, entries);
  },
};

export const flights: Suite = {
  name: 'flights',
  groups: ['cpu'],
  summary: 'the same on the columns of 200,000 and of three million real flights, against the fastest peer',
  async run(settings) {
    const sets = { '200k': readFlights(), '3m': await readAllFlights() };
    const columns = Object.entries(sets).flatMap(([set, table]) =>
      Object.entries(table).map(([name, keys]) => ({
        input: `${name} ${set}`,
        keys: settings.quick ? keys.subarray(0, standardLength(settings)) : keys,
      })),
    );
    const entries = (['sort', 'argsort'] as const).flatMap((call) =>
      columns.map(({ input, keys }) => ({
        call: `${call} ${typeOf(keys)}`,
        input,
        workload: () => new Workload(call, [keys]),
      })),
    );
    const fastest = { 'nodejs-polars': (await loadPeers()).polars };
    return racePeers(withRounds(settings, 3), 'flights', 'The columns of the flights data', fastest, entries);
  },
};
