// What 'auto' picks. Its cut-overs are in the table of tuning values.
import type { SortSettings } from '../settings.ts';
import { TUNING } from '../tuning.ts';
import type { GpuAlgorithm } from '../types.ts';
import { type ItemFormat, itemBytes } from '../wgsl/items.ts';
import { tileShape } from './bitonic.ts';
import { digitPlaces } from './radix.ts';
import { formatOf } from './sort.ts';

export interface Choice {
  readonly algorithm: GpuAlgorithm;
  readonly reason: string;
}

/** The better of the comparison sorts. */
export function chooseComparison(format: ItemFormat, capacity: number): Choice {
  const most = TUNING.bitonicTilesBeforeAdaptive * tileShape(format).tileSize;
  return capacity <= most
    ? { algorithm: 'bitonic', reason: `up to ${most} keys the network needs the fewest dispatches` }
    : { algorithm: 'adaptive', reason: `past ${most} keys merging does less work than the network` };
}

export function chooseAlgorithm(settings: SortSettings, capacity: number): Choice {
  if (settings.algorithm !== 'auto') return { algorithm: settings.algorithm, reason: 'the options ask for it' };
  if (settings.degree) return { algorithm: 'bitonic', reason: 'tuning.degree applies to the network alone' };

  const format = formatOf(settings, 'bitonic');
  if (settings.custom || settings.segmented) {
    const { algorithm, reason } = chooseComparison(format, capacity);
    const why = settings.custom ? 'a comparator rules out radix' : 'segments would cost radix more passes';
    return { algorithm, reason: `${why}, and ${reason}` };
  }
  const passes = digitPlaces(settings.keyBits).length;
  const bare = itemBytes(format) === 4 && passes === 4;
  const most =
    (bare ? TUNING.bitonicTilesOfBareKeys : TUNING.bitonicTilesPerRadixPass * passes) * tileShape(format).tileSize;
  return capacity <= most
    ? { algorithm: 'bitonic', reason: `up to ${most} keys the network needs fewer dispatches than radix` }
    : { algorithm: 'radix', reason: `past ${most} keys, ${passes}-pass radix does the least work` };
}
