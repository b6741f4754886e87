// Measuring memory, and making and checking large inputs without using any more of it.
import { makeKeys, testSeed } from '@bitonic/testkit';

export const MIB = 2 ** 20;

const BLOCK_LENGTH = 2 ** 16;

/** Fills `keys` with the same random floats every time. */
export function fillRandomly(keys: Float32Array): Float32Array {
  for (let at = 0; at < keys.length; at += BLOCK_LENGTH) {
    keys.set(makeKeys('f32', Math.min(BLOCK_LENGTH, keys.length - at), 'random', testSeed() + at), at);
  }
  return keys;
}

/** A hash of the keys' bits. Unless it is `ordered`, every permutation has the same one. */
export function checksum(keys: Float32Array | Uint32Array, ordered: boolean): number {
  const words = new Int32Array(keys.buffer, keys.byteOffset, keys.length);
  let sum = 0;
  for (let i = 0; i < words.length; i++) {
    const product = Math.imul(words[i] + (ordered ? i : 0), 0x85ebca6b);
    sum = (sum + Math.imul(product ^ (product >>> 15), 0xc2b2ae35)) | 0;
  }
  return sum;
}

/** Throws unless the keys ascend and are those that had this unordered checksum. */
export function assertSorted(keys: Float32Array, before: number): void {
  for (let i = 1; i < keys.length; i++) if (!(keys[i - 1] <= keys[i])) throw new Error(`key ${i} is out of order`);
  if (checksum(keys, false) !== before) throw new Error('the keys are not those of the input');
}
