/**
 * Seeded inputs, the reference order and bit-exact assertions. It runs anywhere and imports nothing.
 * @packageDocumentation
 */
export {
  allocate,
  concat,
  copyOf,
  gather,
  identity,
  type Keys,
  type KeysByType,
  type KeyType,
  keysFromBits,
  keysOf,
  keyTypes,
  typeOf,
} from './arrays.ts';
export { assertArgsort, assertSameBits, type Guarded, guarded } from './assertions.ts';
export { makeKeys, PATTERNS, type Pattern } from './patterns.ts';
export { createRandom, type Random, testSeed } from './random.ts';
export {
  type Direction,
  referenceArgsort,
  referenceArgsortColumns,
  referenceArgsortSegments,
  referenceCompare,
  referenceSort,
  referenceSortSegments,
} from './reference.ts';
export { makeTexts, TEXT_PATTERNS } from './texts.ts';
