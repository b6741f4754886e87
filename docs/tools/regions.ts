// A page's generated parts lie between `<!-- kind words -->` and `<!-- end -->`, and are committed with it, so that the
// page reads well in the repository too.

/** Makes a region's Markdown from the words of its marker. */
export type Writer = (words: string[]) => string;

/** Fills the regions of the given kinds. One whose marker ends a line is a block; any other lies within a sentence. */
export function fillRegions(page: string, writers: Record<string, Writer>): string {
  const region = new RegExp(`(<!-- (${Object.keys(writers).join('|')})((?: \\S+)*?) -->)(.*?)<!-- end -->`, 'gs');
  return page.replace(region, (_, marker: string, kind: string, words: string, old: string) => {
    const gap = old.startsWith('\n') ? '\n\n' : '';
    return `${marker}${gap}${writers[kind](words.split(' ').slice(1))}${gap}<!-- end -->`;
  });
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
