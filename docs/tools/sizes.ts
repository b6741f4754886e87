// Writes the region of sizes.md.
import { publishedPackages } from '@bitonic/release/packages';
import { measure } from '@bitonic/release/sizes';
import { fillRegions, markdownTable } from './regions.ts';

const kilobytes = (bytes: number) => (bytes === 0 ? null : Math.round(bytes / 100) / 10);

export async function fillSizes(page: string): Promise<string> {
  const imports = [
    ...['{ sort }', '{ argsort }', '{ createSorter }'].map((names) => ['@bitonic/sort', names]),
    ...publishedPackages().map(({ name }) => [name, '*']),
  ];
  const rows = await Promise.all(
    imports.map(async ([name, names]) => {
      const { atOnce, onDemand } = await measure(name, names);
      return [`\`${name}\``, names === '*' ? 'everything' : `\`${names}\``, kilobytes(atOnce), kilobytes(onDemand)];
    }),
  );
  const columns = ['Package', 'Import', 'At once (KB)', 'On demand (KB)'];
  return fillRegions(page, { sizes: () => markdownTable(columns, rows) });
}
