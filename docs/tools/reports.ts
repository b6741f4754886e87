// The committed runs of `npm run bench` and `npm run soak`.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Report } from '@bitonic/bench/report';
import { DOCS } from './pages.ts';

/** Each report in docs/benchmarks/, by its file's name. */
export function readReports(): Map<string, Report> {
  const folder = join(DOCS, 'benchmarks');
  const files = readdirSync(folder).filter((name) => name.endsWith('.json'));
  return new Map(files.sort().map((name) => [name, JSON.parse(readFileSync(join(folder, name), 'utf8'))]));
}
