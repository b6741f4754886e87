import { type CodeArray, type KeyArray, keyBits } from '@bitonic/keys';
import { checkKeyArray, overlap } from '@bitonic/keys/internal';
import { copy, createLike } from '../arrays/views.ts';
import { checkDestination, checkIndexArray } from './arguments.ts';

function checkIndices(indices: Uint32Array, length: number): void {
  for (let i = 0; i < indices.length; i++) {
    if (indices[i] >= length) {
      throw new RangeError(`indices[${i}] must be below the length of source, ${length}; got ${indices[i]}.`);
    }
  }
}

// Two copies of one loop, so that engines compile the BigInt one without boxing.
function gatherNarrow(from: CodeArray, indices: Uint32Array, to: CodeArray): void {
  for (let i = 0; i < indices.length; i++) to[i] = from[indices[i]];
}

function gatherWide(from: CodeArray, indices: Uint32Array, to: CodeArray): void {
  for (let i = 0; i < indices.length; i++) to[i] = from[indices[i]];
}

/**
 * Picks `source[indices[i]]` for every `i`, bit for bit.
 * @param into Receives the result in place of a new array. It may be `source` itself.
 */
export function gatherKeys<Keys extends KeyArray>(source: Keys, indices: Uint32Array, into?: Keys): Keys {
  checkKeyArray('source', source);
  checkIndexArray('indices', indices);
  if (into !== undefined) checkDestination(into, 'source', source, indices.length);
  checkIndices(indices, source.length);

  const direct = into !== undefined && !overlap(into, source) && !overlap(into, indices);
  const result = direct ? into : createLike(source, indices.length);
  (source.BYTES_PER_ELEMENT === 8 ? gatherWide : gatherNarrow)(keyBits(source), indices, keyBits(result));
  if (into === undefined || direct) return result;
  copy(result, into);
  return into;
}
