// The committed runs of `npm run bench` and `npm run soak`.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Table } from '@bitonic/bench/harness';
import type { Report } from '@bitonic/bench/report';
import { DOCS } from '../pages.ts';

/** Reports by the names of their files. */
export type Reports = ReadonlyMap<string, Report>;

export function readReports(): Reports {
  const folder = join(DOCS, 'benchmarks');
  const files = readdirSync(folder).filter((name) => name.endsWith('.json'));
  return new Map(files.sort().map((name) => [name, JSON.parse(readFileSync(join(folder, name), 'utf8'))]));
}

/** The table with an id or, if the id ends in `*`, each table whose id starts so. Throws if there is none. */
export function findTables(reports: Reports, id: string): Table[] {
  const matches = (table: Table) => (id.endsWith('*') ? table.id.startsWith(id.slice(0, -1)) : table.id === id);
  const found = [...reports.values()].flatMap(({ tables }) => tables).filter(matches);
  if (found.length === 0) throw new Error(`No run in docs/benchmarks has the table '${id}'; run its suite.`);
  const repeated = found.find((table, index) => found.findIndex((other) => other.id === table.id) < index);
  if (repeated) throw new Error(`Two files in docs/benchmarks have the table '${repeated.id}'; delete the older.`);
  return found;
}
