// A page's generated parts lie between `<!-- kind words -->` and `<!-- end -->`, and are committed with it, so that the
// page reads well in the repository too.

/** Makes a region's Markdown from the words of its marker. */
export type Writer = (words: string[]) => string;

const region = (kind: string) => new RegExp(`^(<!-- ${kind}((?: \\S+)*?) -->)\\n[\\s\\S]*?^<!-- end -->$`, 'gm');

export function fillRegions(page: string, writers: Record<string, Writer>): string {
  return Object.entries(writers).reduce(
    (text, [kind, write]) =>
      text.replace(region(kind), (_, marker, words) => {
        return `${marker}\n\n${write(words.split(' ').slice(1))}\n\n<!-- end -->`;
      }),
    page,
  );
}

export type Cell = number | string | null;

/** Columns that hold a number are aligned right. */
export function markdownTable(columns: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const show = (cell: Cell) =>
    typeof cell === 'number'
      ? cell.toLocaleString('en-US', { maximumSignificantDigits: 21 })
      : (cell ?? '').replaceAll('|', '\\|').replace(/\s*\n\s*/g, ' ');
  const rules = columns.map((_, column) => (rows.some((row) => typeof row[column] === 'number') ? '--:' : '---'));
  return [columns, rules, ...rows].map((row) => `| ${row.map(show).join(' | ')} |`).join('\n');
}
