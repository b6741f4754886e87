/**
 * Sorts, selects and merges typed arrays on one thread with WebAssembly SIMD, or in plain JavaScript where that is
 * missing. Every function is synchronous and needs no init call.
 * @packageDocumentation
 */
export { kernelKind } from './engine.ts';
export { gatherKeys } from './gather.ts';
export { type LimitOptions, maxKeys } from './limits.ts';
export { type MergeOptions, mergeKeyRuns, mergeKeys } from './merge.ts';
export { selectKeys } from './select.ts';
export { argsortKeySegments, argsortKeys, sortKeySegments, sortKeys } from './sort.ts';
