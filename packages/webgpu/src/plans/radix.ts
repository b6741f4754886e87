// A least-significant-digit radix sort: for each digit, count it in every tile, sum the counts, and scatter.
import { addressBits } from '@bitonic/network/internal';
import { TUNING } from '../tuning.ts';
import { DIGIT_BITS } from '../wgsl/histogram.ts';
import { columnBytes, type ItemFormat } from '../wgsl/items.ts';
import { countKernel, SCAN_COLUMNS, SEGMENT_WORD, scanKernel } from '../wgsl/radix.ts';
import { scatterKernel } from '../wgsl/radix-scatter.ts';
import {
  columnBuffers,
  type Dispatch,
  fixedGroups,
  type Plan,
  perRun,
  sizesFrom,
  spareColumns,
  type Target,
} from './plan.ts';
import { copyBack } from './stream.ts';

const DIGITS = 2 ** DIGIT_BITS;

/** Where the digits of a number of `bits` bits lie, lowest first, if it starts at `firstWord`. */
export function digitPlaces(bits: number, firstWord = 0): [word: number, shift: number][] {
  return Array.from({ length: Math.ceil(bits / DIGIT_BITS) }, (_, digit) => {
    const bit = digit * DIGIT_BITS;
    return [firstWord + Math.floor(bit / 32), bit % 32];
  });
}

/** @param makesIndices Whether the values are to be the keys' first positions. */
export function planRadix(
  format: ItemFormat,
  { capacity, lanes }: Target,
  keyBits: number,
  makesIndices: boolean,
): Plan {
  const tileSize = lanes * TUNING.radixKeys;
  const [count, scatter] = [countKernel(format), scatterKernel(format, lanes)];
  // One tile's counts are their own sums.
  const scan = { kernel: scanKernel(), extent: fixedGroups(DIGITS / SCAN_COLUMNS, sizesFrom(tileSize + 1)) };
  const places = [...digitPlaces(keyBits), ...digitPlaces(format.segmented ? addressBits(capacity) : 0, SEGMENT_WORD)];
  const tableBytesPerKey = (4 * DIGITS) / tileSize;

  const dispatches = places.flatMap(([word, shift], pass): Dispatch[] => {
    const skipsValues = makesIndices && pass === 0;
    const parameters = [word, shift, Number(skipsValues)];
    return [
      {
        kernel: count,
        buffers: [...columnBuffers({ ...format, value: 'none' }, pass), 'table'],
        parameters,
        extent: perRun(tileSize),
        bytesPerKey: format.keyBytes + (word === SEGMENT_WORD ? 4 : 0) + tableBytesPerKey,
      },
      { ...scan, buffers: ['table'], parameters, bytesPerKey: 3 * tableBytesPerKey },
      {
        kernel: scatter,
        buffers: [...columnBuffers(format, pass), ...columnBuffers(format, pass + 1), 'table'],
        parameters,
        extent: perRun(tileSize),
        bytesPerKey: 2 * columnBytes(format) - (skipsValues ? 4 : 0) + 3 * tableBytesPerKey,
      },
    ];
  });
  if (places.length % 2 === 1) dispatches.push(copyBack(format));
  const table = 4 * DIGITS * Math.ceil(capacity / tileSize);
  return { dispatches, scratch: { ...spareColumns(format, capacity), table } };
}
