import type { KeyArray, OrderOptions } from '@bitonic/keys';
import { checkInteger, checkKeyArray } from '@bitonic/keys/internal';
import { withKernels } from '../engine.ts';
import type { Kernels } from '../kernels.ts';
import { inPlace, intoIndices } from '../sorting.ts';
import { MAX_SELECT_BLOCK_LENGTH, MIN_BLOCK_SELECT_LENGTH, MIN_SELECT_BLOCK_LENGTH } from '../tuning.ts';
import { readDescending } from './arguments.ts';
import { gatherKeys } from './gather.ts';
import { checkLength } from './limits.ts';

/**
 * Cut the keys into blocks. The first k keys all lie in the k blocks whose own first keys come first, because each of
 * those blocks holds a key that precedes everything in the others. That leaves two small selections, of about
 * √(nk) keys each, and the work is the same for every input.
 */
export function select(kernels: Kernels, keys: KeyArray, k: number, descending: boolean): Uint32Array<ArrayBuffer> {
  const length = keys.length;
  const blockLength = Math.min(MAX_SELECT_BLOCK_LENGTH, 2 ** Math.floor(Math.log2(length / k) / 2));
  if (blockLength < MIN_SELECT_BLOCK_LENGTH || length < MIN_BLOCK_SELECT_LENGTH) {
    const indices = new Uint32Array(k);
    kernels.sort(intoIndices(descending, keys, indices));
    return indices;
  }

  const blocks = select(kernels, kernels.blockMinima(keys, blockLength, descending), k, false);
  kernels.sort(inPlace(false, blocks)); // Candidates stay in input order, so ties do too.
  const positions = new Uint32Array(k * blockLength);
  let count = 0;
  for (const block of blocks) {
    const end = Math.min(length, (block + 1) * blockLength);
    for (let at = block * blockLength; at < end; at++) positions[count++] = at;
  }
  const candidates = gatherKeys(keys, positions.subarray(0, count));
  return gatherKeys(positions, select(kernels, candidates, k, descending));
}

/** The first `k` indices of {@link argsortKeys}, found without sorting the rest. A `k` past the end gives all. */
export function selectKeys(keys: KeyArray, k: number, options?: OrderOptions): Uint32Array<ArrayBuffer> {
  const descending = readDescending(options);
  checkKeyArray('keys', keys);
  const wanted = Math.min(checkInteger('k', k, 0), keys.length);
  checkLength(keys, keys.length, true);
  return wanted === 0 ? new Uint32Array(0) : withKernels((kernels) => select(kernels, keys, wanted, descending));
}
