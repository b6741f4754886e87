import { argsortBy, orderBy } from '@bitonic/sort';
import { makeVector, Table, tableToIPC, Utf8, vectorFromArray } from 'apache-arrow';
import { table as arqueroTable, desc } from 'arquero';
import { orderBy as toolkitOrderBy } from 'es-toolkit';
import { type Cell, type Contender, race, type Suite, timed, wants } from '../harness/index.ts';
import { BY_ROUTE, compareRoutes, type Flight, readFlightRows, readPlaces } from './data.ts';
import { openDuckDb } from './duckdb.ts';
import { byRoute, checkSame, giving } from './races.ts';

/** `Bitonic`, and its peers by name. */
type Contenders = Record<string, Contender>;

/** One sort of 100 rows is too short to time, and would teach the processor its branches. */
const SMALL_TABLES = 400;

function objects(flights: Flight[], sorted: Flight[]): Contenders {
  const viaToolkit = () => toolkitOrderBy(flights, ['origin', 'destination', 'delay'], ['asc', 'asc', 'desc']);
  return { ...byRoute(flights, sorted), 'es-toolkit': giving(sorted, viaToolkit) };
}

async function loadedTables(flights: Flight[]): Promise<Contenders> {
  const columns = {
    id: Int32Array.from(flights.keys()),
    origin: flights.map(({ origin }) => origin),
    destination: flights.map(({ destination }) => destination),
    delay: Int32Array.from(flights, ({ delay }) => delay),
  };
  const arrow = new Table({
    id: makeVector(columns.id),
    origin: vectorFromArray(columns.origin, new Utf8()),
    destination: vectorFromArray(columns.destination, new Utf8()),
    delay: makeVector(columns.delay),
  });
  const duckdb = await openDuckDb();
  duckdb.insertArrowFromIPCStream(tableToIPC(arrow), { name: 'flights' });
  const arquero = arqueroTable(columns);
  const expected = [...flights.keys()].sort((a, b) => compareRoutes(flights[a], flights[b]));

  /** SQL leaves the order of ties open, so DuckDB is not made to pay for a stable one. */
  function checkUnstable(order: Int32Array): void {
    checkSame(order.toSorted(), columns.id);
    if (order.some((row, i) => compareRoutes(flights[row], flights[expected[i]]) !== 0))
      throw new Error('It missorted.');
  }
  const query = 'SELECT id FROM flights ORDER BY origin, destination, delay DESC';
  return {
    Bitonic: giving(expected, () => argsortBy(arrow, BY_ROUTE)),
    'DuckDB-wasm': () => timed(() => duckdb.query(query).getChildAt(0)?.toArray(), checkUnstable),
    arquero: giving(expected, () => arquero.orderby('origin', 'destination', desc('delay')).indices()),
  };
}

function firstRows(flights: Flight[], sorted: Flight[]): Contenders {
  return {
    Bitonic: giving(sorted.slice(0, 50), () => orderBy(flights, BY_ROUTE, { limit: 50 })),
    'our full order': giving(sorted, () => orderBy(flights, BY_ROUTE)),
  };
}

function smallTables(): Contenders {
  const places = readPlaces().map((name, id) => ({ id, name }));
  const tables = Array.from({ length: SMALL_TABLES }, (_, i) => places.slice(100 * i, 100 * (i + 1)));
  type Rows = typeof places;
  const builtIn = (rows: Rows) => rows.toSorted((a, b) => (a.name < b.name ? -1 : a.name > b.name ? 1 : 0));
  const expected = tables.flatMap(builtIn);
  const onEach = (run: (rows: Rows) => Rows) => () =>
    timed(
      () => tables.map(run),
      (all) => checkSame(all.flat(), expected),
    );
  return { Bitonic: onEach((rows) => orderBy(rows, 'name')), comparator: onEach(builtIn) };
}

export const rowsSuite: Suite = {
  name: 'rows',
  groups: ['cpu'],
  summary: 'orderBy and argsortBy on real flights, against a comparator, es-toolkit, DuckDB-wasm and arquero',
  async run(settings) {
    const flights = await readFlightRows(settings.quick ? 20_000 : 1_000_000);
    const sorted = flights.toSorted(compareRoutes);
    const kept = flights.length / 10;
    const added = [...flights.slice(0, kept).sort(compareRoutes), ...flights.slice(kept, kept + 10)];
    const works: [string, number, () => Contenders | Promise<Contenders>][] = [
      ['objects by three columns', flights.length, () => objects(flights, sorted)],
      ['Arrow table by three columns', flights.length, () => loadedTables(flights)],
      ['first 50 objects', flights.length, () => firstRows(flights, sorted)],
      ['sorted objects and 10 more', added.length, () => byRoute(added)],
      ['small tables by text', 100, smallTables],
    ];
    const rows: Cell[][] = [];
    for (const [label, count, prepare] of works.filter(([label]) => wants(settings, label))) {
      const { Bitonic, ...peers } = await race(settings, label, await prepare());
      for (const [peer, time] of Object.entries(peers)) rows.push([label, count, peer, Bitonic, time, time / Bitonic]);
    }
    return [
      {
        id: 'rows',
        title: 'Rows: real flights by origin, destination and falling delay',
        note:
          'One thread; reading the cells and building the result are included. The Arrow table has plain Utf8 columns, ' +
          `and DuckDB-wasm and arquero have loaded theirs beforehand. The small tables are ${SMALL_TABLES} lists of places.`,
        columns: ['Work', 'Rows', 'Rival', 'Bitonic (ms)', 'Rival (ms)', 'Over rival (×)'],
        rows,
      },
    ];
  },
};
