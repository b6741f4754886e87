// Measuring memory, and making and checking large inputs without using any more of it.
import { createRandom } from '@bitonic/testkit';

export const MIB = 2 ** 20;

const BLOCK_LENGTH = 2 ** 16;

/** Fills `keys` with the same random floats every time. It takes a second for a GiB. */
export function fillRandomly(keys: Float32Array): Float32Array {
  const { word } = createRandom();
  const block = new Int32Array(BLOCK_LENGTH).map(word);
  for (let start = 0; start < keys.length; start += BLOCK_LENGTH) {
    // An odd multiplier and a mask turn the one block into a new one.
    const [factor, mask] = [word() | 1, word()];
    const end = Math.min(keys.length, start + BLOCK_LENGTH);
    for (let i = start; i < end; i++) keys[i] = Math.imul(block[i - start] ^ mask, factor) / 2 ** 21;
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

/** Fails the suite if a figure is over its bound. */
export function assertAtMost(what: string, figure: number, most: number): void {
  if (!(figure <= most)) throw new Error(`${what} must be at most ${most}; got ${figure}.`);
}

/** Throws unless the keys ascend and are those that had this unordered checksum. */
export function assertSorted(keys: Float32Array, before: number): void {
  for (let i = 1; i < keys.length; i++) if (!(keys[i - 1] <= keys[i])) throw new Error(`key ${i} is out of order`);
  if (checksum(keys, false) !== before) throw new Error('the keys are not those of the input');
}
