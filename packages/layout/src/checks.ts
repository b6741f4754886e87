// The argument checks that only this package needs.
import { addressBits, wrongType } from '@bitonic/network/internal';
import type { Dimensions } from './smart-shape.ts';

/** Every address and mask below this is an exact double. */
export const MAX_KEYS: number = 2 ** 52;

/** Returns lg `value`. Throws unless it is a power of two from `least` to `most`. */
export function requirePowerOfTwo(name: string, value: unknown, least: number, most: number): number {
  const spell = (size: number) => (size > 4096 ? `2^${addressBits(size)}` : size);
  const wanted = `a power of two from ${spell(least)} to ${spell(most)}`;
  if (typeof value !== 'number') throw wrongType(name, wanted, value);
  if (value >= least && value <= most && 2 ** addressBits(value) === value) return addressBits(value);
  throw new RangeError(`${name} must be ${wanted}; got ${value}.`);
}

/** Throws unless `value` is an object with the property `telltale`, which only the `wanted` kind of record has. */
export function requireRecord(name: string, value: unknown, telltale: string, wanted: string): void {
  if (typeof value !== 'object' || value === null || !(telltale in value)) throw wrongType(name, wanted, value);
}

/** Planning tries every processor number to find the busiest, which must stay quick. */
const MAX_PROCESSORS = 2 ** 20;

/** Checks the size of a sort on many processors, and returns it in address bits. */
export function requireSize(keys: unknown, processors: unknown): Dimensions {
  const keyBits = requirePowerOfTwo('keys', keys, 1, MAX_KEYS);
  const processorBits = requirePowerOfTwo('processors', processors, 1, Math.min(2 ** keyBits, MAX_PROCESSORS));
  return { addressBits: keyBits, localBits: keyBits - processorBits };
}
