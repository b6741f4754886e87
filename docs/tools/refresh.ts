// Rewrites the generated regions of the pages that hold measured figures.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fillBenchmarks } from './benchmarks.ts';
import { DOCS, readPage } from './pages.ts';
import { readReports } from './reports.ts';
import { fillSizes } from './sizes.ts';

writeFileSync(join(DOCS, 'sizes.md'), await fillSizes(readPage('sizes.md')));
writeFileSync(join(DOCS, 'benchmarks.md'), fillBenchmarks(readPage('benchmarks.md'), readReports()));
console.log('Rewrote docs/sizes.md and docs/benchmarks.md.');
