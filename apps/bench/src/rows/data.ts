// Real rows and real text.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRandom } from '@bitonic/testkit';
import { decompress } from 'fzstd';
import { asyncBufferFromFile, parquetReadObjects } from 'hyparquet';
import { dataFile } from '../cpu/flights.ts';

export interface Flight {
  readonly date: Date;
  readonly delay: number;
  readonly distance: number;
  readonly origin: string;
  readonly destination: string;
}

/** The order of the flights races, as criteria and as the comparator that a programmer would write. */
export const BY_ROUTE = ['origin', 'destination', { key: 'delay', descending: true }] as const;

export function compareRoutes(a: Flight, b: Flight): number {
  if (a.origin !== b.origin) return a.origin < b.origin ? -1 : 1;
  if (a.destination !== b.destination) return a.destination < b.destination ? -1 : 1;
  return b.delay - a.delay;
}

/** The first of three million United States flights of 2001, in order of date. */
export async function readFlightRows(count: number): Promise<Flight[]> {
  const file = await asyncBufferFromFile(dataFile('flights-3m.parquet'));
  const rows = await parquetReadObjects({ file, rowEnd: count, compressors: { ZSTD: (bytes) => decompress(bytes) } });
  return rows.map(({ date, delay, distance, origin, destination }) => ({
    date,
    delay: Number(delay),
    distance: Number(distance),
    origin,
    destination,
  }));
}

/** The place of each United States postal code, as "city, county, state". */
export function readPlaces(): string[] {
  const lines = readFileSync(dataFile('zipcodes.csv'), 'utf8').trim().split(/\r?\n/).slice(1);
  return shuffled(
    lines.map((line) => line.split(',')).map(([, , , city, state, county]) => [city, county, state].join(', ')),
  );
}

/** One of Debian's word lists, shuffled. */
export function readWords(file: string, debianPackage: string): string[] {
  try {
    return shuffled(readFileSync(join('/usr/share/dict', file), 'utf8').trim().split('\n'));
  } catch (cause) {
    throw new Error(`The word list '${file}' is missing; install the Debian package ${debianPackage}.`, { cause });
  }
}

/** Up to `count` paths of the system's files and this project's dependencies, shuffled. */
export function readPaths(count: number): string[] {
  const paths: string[] = [];
  const folders = ['/usr', join(import.meta.dirname, '../../../../node_modules')];
  while (folders.length > 0 && paths.length < count) {
    const folder = folders.pop() as string;
    for (const entry of listFolder(folder)) {
      paths.push([folder, entry.name].join('/'));
      if (entry.isDirectory()) folders.push(paths[paths.length - 1]);
    }
  }
  return shuffled(paths.slice(0, count));
}

function listFolder(folder: string) {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return []; // Some of the system's folders are closed to users.
  }
}

function shuffled<Item>(items: Item[]): Item[] {
  const random = createRandom();
  for (let i = items.length - 1; i > 0; i--) {
    const other = random.below(i + 1);
    [items[i], items[other]] = [items[other], items[i]];
  }
  return items;
}
