// argsortBy beside DuckDB's ORDER BY, on real tables as DuckDB hands them out.
import { readFileSync } from 'node:fs';
import { argsortBy } from '@bitonic/sort';
import { tableFromIPC } from '@uwdata/flechette';
import { tableFromJSON, tableToIPC } from 'apache-arrow';
import { expect, test } from 'vitest';
import { dataFile } from '../src/cpu/flights.ts';
import { openDuckDb } from '../src/rows/duckdb.ts';

const duckdb = await openDuckDb();
const readJson = (name) => JSON.parse(readFileSync(dataFile(name), 'utf8'));
function load(name, rows) {
  duckdb.insertArrowFromIPCStream(tableToIPC(tableFromJSON(rows)), { name });
}
load('flights', readJson('flights-20k.json'));
load(
  'movies',
  readJson('movies.json').map((movie) => ({ ...movie, Title: movie.Title && String(movie.Title) })),
);

const TABLES = {
  flights: `SELECT origin, destination, delay::SMALLINT AS delay, delay > 0 AS late, distance::FLOAT AS distance,
    strptime(date, '%Y/%m/%d %H:%M') AS time, time::DATE AS day, time::TIME AS clock FROM flights`,
  routes: `SELECT origin, destination, sum(delay::INTEGER) AS total, avg(delay)::DECIMAL(9, 2) AS mean,
    count(*) AS flights FROM flights GROUP BY ALL`,
  movies: `SELECT Title AS title, Director AS director, "Major Genre" AS genre, "IMDB Rating" AS rating,
    "Worldwide Gross"::BIGINT AS gross FROM movies`,
};

test.for([
  ['flights', 'origin, destination, delay DESC'],
  ['flights', 'late DESC, day, distance DESC, clock'],
  ['flights', 'time DESC'],
  ['routes', 'total DESC, origin'],
  ['routes', 'flights, mean'],
  ['movies', 'genre NULLS FIRST, rating DESC, title'],
  ['movies', 'director DESC NULLS FIRST, gross DESC NULLS FIRST'],
  ['movies', 'title DESC'],
])('%s ORDER BY %s', ([name, terms]) => {
  duckdb.query(`CREATE OR REPLACE TABLE t AS ${TABLES[name]}`);
  const table = duckdb.query('SELECT * FROM t ORDER BY rowid');
  const expected = duckdb.query(`SELECT rowid::UINTEGER FROM t ORDER BY ${terms}, rowid`).getChildAt(0).toArray();
  expect(expected.length).toBeGreaterThan(2500);
  const criteria = terms.split(', ').map((term) => ({
    key: term.split(' ')[0],
    descending: term.includes('DESC'),
    nulls: term.includes('FIRST') ? 'first' : 'last',
  }));
  expect(String(argsortBy(table, criteria))).toBe(String(expected));
  expect(argsortBy(table, criteria, { limit: 50 })).toEqual(expected.slice(0, 50));
  if (name !== 'movies') return;
  const rows = table.toArray().map((row) => row.toJSON());
  expect(String(argsortBy(rows, criteria))).toBe(String(expected));
});

test("a table of Flechette, which looks like apache-arrow's, is refused with a remedy that works", () => {
  const table = tableFromIPC(tableToIPC(tableFromJSON([{ n: 2 }, { n: null }, { n: 1 }])));
  expect(() => argsortBy(table, 'n')).toThrow(/is not of apache-arrow. Pass its cells as/);
  expect([...argsortBy(table.toColumns(), 'n')]).toEqual([2, 0, 1]);
});
