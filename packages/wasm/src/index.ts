/**
 * Sorts, selects and merges typed arrays on one thread with WebAssembly SIMD, or in plain JavaScript where that is
 * missing. Every function is synchronous and needs no init call.
 * @packageDocumentation
 */

export { gatherKeys } from './calls/gather.ts';
export { type LimitOptions, maxKeys } from './calls/limits.ts';
export { type MergeOptions, mergeKeyRuns, mergeKeys } from './calls/merge.ts';
export { selectKeys } from './calls/select.ts';
export { type ArgsortOptions, argsortKeySegments, argsortKeys, sortKeySegments, sortKeys } from './calls/sort.ts';
export { kernelKind } from './engine.ts';
