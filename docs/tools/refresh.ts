// Rewrites the generated regions of the pages that hold measured figures.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '@bitonic/release/packages';
import { DOCS, readPage } from './pages.ts';
import { fillResults, RESULT_PAGES } from './results/fill.ts';
import { readReports } from './results/reports.ts';
import { fillSizes } from './sizes.ts';

const reports = readReports();
for (const file of RESULT_PAGES.map((page) => join(ROOT, page))) {
  writeFileSync(file, fillResults(readFileSync(file, 'utf8'), reports));
}
writeFileSync(join(DOCS, 'sizes.md'), await fillSizes(readPage('sizes.md')));
console.log(`Rewrote ${RESULT_PAGES.join(', ')} and docs/sizes.md.`);
