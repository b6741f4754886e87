// Writes the region of sizes.md.
import { publishedPackages } from '@bitonic/release/packages';
import { BROWSER_BUILD, measure } from '@bitonic/release/sizes';
import { fillRegions, markdownTable } from './regions.ts';

const kilobytes = (bytes: number) => (bytes === 0 ? null : Math.round(bytes / 100) / 10);

export async function fillSizes(page: string): Promise<string> {
  const imports = [
    ...['{ sort }', '{ argsort }', '{ createSorter }'].map((names) => ['@bitonic/sort', names]),
    ...publishedPackages().map(({ name }) => [name, '*']),
    [BROWSER_BUILD, '*'],
  ];
  const rows = await Promise.all(
    imports.map(async ([name, names]) => {
      const { atOnce, onDemand } = await measure(name, names);
      const label = name === BROWSER_BUILD ? '[The browser build](./installing.md#without-a-bundler)' : `\`${name}\``;
      return [label, names === '*' ? 'everything' : `\`${names}\``, kilobytes(atOnce), kilobytes(onDemand)];
    }),
  );
  const columns = ['Package', 'Import', 'At once (KB)', 'On demand (KB)'];
  return fillRegions(page, { sizes: () => markdownTable(columns, rows) });
}
