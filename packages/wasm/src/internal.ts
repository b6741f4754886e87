// `@bitonic/wasm/internal`: shared by the Bitonic packages, which are versioned together. It is not public API.
export { checkIndexArray, checkSameType, readDescending } from './arguments.ts';
export { mergeRuns, unsorted } from './merge.ts';
export { sortKeyPairs } from './pairs.ts';
export { partitionKeys, partitionOrder } from './partition.ts';
export { firstWhere } from './search.ts';
export { Copier, copyShared } from './shared-copy.ts';
export { DealtKeys } from './simd/dealt-keys.ts';
export { type Dealt, dealRows, dealtBlockLength, sortDealt } from './simd/split-sort.ts';
export { concatenate, copy, createLike, identity, range } from './views.ts';
