// What 'auto' picks. Its cut-overs are in the table of tuning values.
import type { SortSettings } from '../settings.ts';
import { TUNING } from '../tuning.ts';
import type { GpuAlgorithm } from '../types.ts';
import { type ItemFormat, itemBytes } from '../wgsl/items.ts';
import { formatOf } from './format.ts';
import { digitPlaces } from './radix.ts';
import { tileSizeOf } from './tiles.ts';

export interface Choice {
  readonly algorithm: GpuAlgorithm;
  readonly reason: string;
}

/** The better of the comparison sorts. */
export function chooseComparison(format: ItemFormat, capacity: number): Choice {
  const most = TUNING.bitonicTilesBeforeAdaptive * tileSizeOf(format);
  return capacity <= most
    ? { algorithm: 'bitonic', reason: `up to ${most} keys the network needs the fewest dispatches` }
    : { algorithm: 'adaptive', reason: `past ${most} keys merging does less work than the network` };
}

/** The largest count for which the network beats radix: a power of two. */
export function radixCutOver(settings: SortSettings): number {
  const format = formatOf(settings, 'bitonic');
  const passes = digitPlaces(settings.keyBits).length;
  const bare = itemBytes(format) === 4 && passes === 4;
  const tiles = bare ? TUNING.bitonicTilesOfBareKeys : TUNING.bitonicTilesPerRadixPass * passes;
  return 2 ** Math.floor(Math.log2(tiles)) * tileSizeOf(format);
}

/** Whether no segment can be longer than a tile. */
export function segmentsFitTiles(settings: SortSettings, capacity: number): boolean {
  return Math.min(capacity, settings.maxSegmentLength) <= tileSizeOf(formatOf(settings, 'adaptive'));
}

export function chooseAlgorithm(settings: SortSettings, capacity: number): Choice {
  if (settings.algorithm !== 'auto') return { algorithm: settings.algorithm, reason: 'the options ask for it' };
  if (settings.degree) return { algorithm: 'bitonic', reason: 'tuning.degree applies to the network alone' };
  if (settings.segmented) {
    return segmentsFitTiles(settings, capacity)
      ? { algorithm: 'bitonic', reason: 'all segments fit in a tile, so the network sorts them in one pass' }
      : { algorithm: 'adaptive', reason: 'short segments are sorted in a tile, and only long ones are merged' };
  }
  if (settings.custom) {
    const { algorithm, reason } = chooseComparison(formatOf(settings, 'bitonic'), capacity);
    return { algorithm, reason: `a comparator rules out radix, and ${reason}` };
  }
  const most = radixCutOver(settings);
  const passes = digitPlaces(settings.keyBits).length;
  return capacity <= most
    ? { algorithm: 'bitonic', reason: `up to ${most} keys the network needs fewer dispatches than radix` }
    : {
        algorithm: 'radix',
        reason: `past ${most} keys, ${passes}-pass radix does the least work; smaller counts take the network`,
      };
}
