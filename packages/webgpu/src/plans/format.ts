// What the items of a sorter hold, which depends on how its algorithm breaks ties and keeps segments apart.
import type { SortSettings } from '../settings.ts';
import type { GpuAlgorithm } from '../types.ts';
import type { ItemFormat } from '../wgsl/items.ts';

/** The format in which `algorithm` sorts. With segments, every algorithm but 'adaptive' labels each item. */
export function formatOf(settings: SortSettings, algorithm: GpuAlgorithm): ItemFormat {
  const { keyBytes, values, stable, segmented } = settings;
  const custom = settings.custom !== undefined;
  const unranked = { keyBytes, custom, value: values ? 'carried' : 'none', rankInTile: false, segmented } as const;
  switch (algorithm) {
    case 'radix':
      return unranked;
    case 'abisort':
      // Searching a bitonic tree goes wrong on ties, even where they do not show.
      return { ...unranked, value: 'rank' };
    case 'bitonic':
      return stable && (values || custom) ? { ...unranked, value: 'rank' } : unranked;
    case 'adaptive':
      return { ...unranked, rankInTile: values !== undefined || (stable && custom), segmented: false };
  }
}
