// `@bitonic/wasm/internal`: shared by the Bitonic packages, which are versioned together. It is not public API.

export { firstWhere } from './arrays/search.ts';
export { Copier, copyShared } from './arrays/shared-copy.ts';
export { concatenate, copy, createLike, identity, range } from './arrays/views.ts';
export { checkIndexArray, checkOut, checkSameType, readDescending } from './calls/arguments.ts';
export { mergeRuns, unsorted } from './calls/merge.ts';
export { sortKeyPairs } from './calls/pairs.ts';
export { partitionKeys, partitionOrder } from './partition.ts';
export { DealtKeys } from './simd/dealt-keys.ts';
export { type Dealt, dealRows, dealtBlockLength, sortDealt } from './simd/split-sort.ts';
