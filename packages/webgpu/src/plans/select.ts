// Radix selection of the k first keys, unsorted. Passes after the one that isolates the k-th key read nothing.
import { addressBits } from '@bitonic/network/internal';
import { TUNING } from '../tuning.ts';
import { DIGIT_BITS } from '../wgsl/histogram.ts';
import { INDEX_WORD, SEARCH_BYTES, selectCollectKernel, selectCountKernel, selectPickKernel } from '../wgsl/select.ts';
import { type Dispatch, fixedGroups, type Plan, perRun } from './plan.ts';
import { digitPlaces } from './radix.ts';

/** Reads 'keys', and writes the winners to 'side' and their indices to 'values'. */
export function planSelect(keyBytes: number, capacity: number): Plan {
  const [count, pick] = [selectCountKernel(keyBytes), selectPickKernel()];
  const reading = { extent: perRun(TUNING.selectTile), bytesPerKey: keyBytes };
  const state = ['search', 'totals'];
  const places = [...digitPlaces(addressBits(capacity), INDEX_WORD), ...digitPlaces(8 * keyBytes)].reverse();
  const dispatches = places.flatMap((place, pass): Dispatch[] => {
    const parameters = [...place, Number(pass === 0)];
    return [
      { kernel: count, buffers: ['keys', ...state], parameters, ...reading },
      { kernel: pick, buffers: state, parameters, extent: fixedGroups(1), bytesPerKey: 0 },
    ];
  });
  const buffers = ['keys', ...state, 'side', 'values'];
  dispatches.push({ kernel: selectCollectKernel(keyBytes), buffers, parameters: [], ...reading });
  return { dispatches, scratch: { search: SEARCH_BYTES, totals: 4 * (2 ** DIGIT_BITS + 1) } };
}
