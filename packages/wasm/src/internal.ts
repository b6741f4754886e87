// `@bitonic/wasm/internal`: shared by the Bitonic packages, which are versioned together. It is not public API.
export { firstWhere } from './arrays/search.ts';
export { inSlices, nextTurn, type Pause, pick, type Steps } from './arrays/slices.ts';
export { addToEach, concatenate, copy, countUp, createLike, identity, range } from './arrays/views.ts';
export { hasNaN } from './built-in.ts';
export { checkIndexArray, checkSameType } from './calls/arguments.ts';
export { type Batch, orderBatch, withoutHalves } from './calls/batches.ts';
export { mergeRuns, unsorted } from './calls/merge.ts';
export { sortKeyPairs } from './calls/sort.ts';
export { partitionChunkInJavaScript } from './javascript/partition.ts';
export { copyColumns } from './sample-sort/bucket-sort.ts';
export { gatherPieces, type Pieces, partitionChunk, sortBucket } from './sample-sort/parallel.ts';
export { chooseSplitters } from './sample-sort/splitters.ts';
export { transposeCells } from './simd/transpose.ts';
export { type Columns, partOf, rowsOf, type Sorting } from './sorting.ts';
export { mergeOrderedRuns, mergeSort } from './text/merge-sort.ts';
export { argsortTexts, rankTexts, sortTexts, type TextRule } from './text/order.ts';
export { looksPresorted } from './text/sample.ts';
export { MAX_BUCKETS } from './tuning.ts';
