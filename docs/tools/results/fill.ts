// Fills the regions of a page that show benchmark results.
import { fillRegions } from '../regions.ts';
import {
  showBars,
  showExcerpt,
  showHeadlines,
  showLosses,
  showMachine,
  showRange,
  showRuns,
  showTable,
} from './markdown.ts';
import { findTables, type Reports } from './reports.ts';
import { selectRatios, selectTable } from './select.ts';
import { EXCERPTS, HEADLINES, RACES, VALUES } from './selections.ts';

/** The files that have such regions, as paths from the root. */
export const RESULT_PAGES = ['README.md', 'docs/index.md', 'docs/benchmarks.md', 'docs/papers.md'];

function named<Entry>(entries: Record<string, Entry>, name: string): Entry {
  if (name in entries) return entries[name];
  throw new Error(`docs/tools/results/selections.ts has nothing named '${name}'.`);
}

export function fillResults(page: string, reports: Reports): string {
  const bars = () => HEADLINES.map((one) => ({ ...one, value: selectRatios(reports, one)[0].value }));
  return fillRegions(page, {
    tables: (ids) => ids.flatMap((id) => findTables(reports, id).map(showTable)).join('\n\n'),
    excerpt: ([name]) => showExcerpt(selectTable(reports, named(EXCERPTS, name))),
    value: ([name]) => showRange(selectRatios(reports, named(VALUES, name)), VALUES[name].unit),
    headlines: () => showHeadlines(bars()),
    bars: () => showBars(bars()),
    losses: () => showLosses(Object.entries(RACES).map(([name, race]) => [name, selectRatios(reports, race)])),
    // The machine of the run that has a given table.
    machine([id]) {
      const [table] = findTables(reports, id);
      const [report] = [...reports.values()].filter(({ tables }) => tables.includes(table));
      return showMachine(report);
    },
    runs: () => showRuns(reports),
  });
}
