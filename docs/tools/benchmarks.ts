// Writes the regions of benchmarks.md.
import type { Table } from '@bitonic/bench/harness';
import { countMisses, type Report } from '@bitonic/bench/report';
import { CHARTS } from './figures/chart-list.ts';
import { fillRegions, markdownTable } from './regions.ts';

/** A table with more rows than this starts folded. */
const MOST_OPEN_ROWS = 20;

/** Text from a report is plain, so nothing in it may pass for a tag. */
const plain = (text: string) => text.replaceAll('<', '&lt;');

function describeRuns(reports: Map<string, Report>): string {
  const runs = [...reports].map(([file, { command, date, seed, machine }]) => {
    const typed = command.replace(/ --json[ =]\S+/, '').replace(/ --$/, '');
    const hardware = `${machine.cpu}, ${machine.cores} cores, ${machine.memoryGiB} GiB`;
    const software = `${machine.system}, ${machine.runtime}, ${machine.kernels} kernels`;
    return `- \`${typed}\` on ${date}, seed ${seed} (\`${file}\`): ${hardware}; ${software}.`;
  });
  const quick = [...reports.values()].some(({ command }) => command.includes('--quick'));
  const warning = quick ? '\n\n**A `--quick` run uses small inputs and one round. Its figures mean little.**' : '';
  return runs.join('\n') + warning;
}

function countTargets(tables: readonly Table[]): string {
  const met = tables.flatMap(({ rows }) => rows.flat()).filter((cell) => String(cell).startsWith('met ')).length;
  const missing = tables.filter((table) => countMisses([table]) > 0);
  const links = missing.map((table) => `- [${plain(table.title)}](#table-${table.id}): ${countMisses([table])}`);
  const total = `Targets met: ${met} of ${met + countMisses(tables)}.`;
  return missing.length === 0 ? total : `${total} The misses, by table:\n\n${links.join('\n')}`;
}

function showTable(table: Table): string {
  const { id, title, note, columns, rows } = table;
  const cells = rows.map((row) =>
    row.map((cell) => (typeof cell === 'string' ? plain(cell).replace(/^MISSED/, '**missed**') : cell)),
  );
  const grid = markdownTable(columns, cells);
  return [
    `<a id="table-${id}"></a>`,
    `### ${plain(title)}`,
    ...(note ? [plain(note)] : []),
    ...(id in CHARTS ? [`<!-- chart ${id} -->`] : []),
    rows.length > MOST_OPEN_ROWS
      ? `<details><summary>All ${rows.length} rows</summary>\n\n${grid}\n\n</details>`
      : grid,
  ].join('\n\n');
}

/**
 * Fills `<!-- runs -->`, `<!-- targets -->` and each `<!-- tables id … -->`, where an id may end in `*`.
 * Throws unless every table of the reports appears exactly once.
 */
export function fillBenchmarks(page: string, reports: Map<string, Report>): string {
  const tables = [...reports.values()].flatMap((report) => report.tables);
  const repeated = tables.find(({ id }, index) => tables.findIndex((other) => other.id === id) < index);
  if (repeated) throw new Error(`Two files in docs/benchmarks have the table '${repeated.id}'; delete the older.`);

  const unplaced = new Set(tables);
  function take(pattern: string): Table[] {
    const matches = ({ id }: Table) => (pattern.endsWith('*') ? id.startsWith(pattern.slice(0, -1)) : id === pattern);
    const taken = [...unplaced].filter(matches);
    if (taken.length === 0) throw new Error(`No table is left for '${pattern}'; run its suite, or remove the marker.`);
    for (const table of taken) unplaced.delete(table);
    return taken;
  }
  const filled = fillRegions(page, {
    runs: () => describeRuns(reports),
    targets: () => countTargets(tables),
    tables: (patterns) => patterns.flatMap(take).map(showTable).join('\n\n'),
  });
  if (unplaced.size > 0) {
    const ids = [...unplaced].map(({ id }) => id).join(' ');
    throw new Error(`benchmarks.md has no place for these tables; add them to a <!-- tables … --> marker: ${ids}`);
  }
  return filled;
}
