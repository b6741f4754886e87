// `@bitonic/parallel/internal`: shared by the Bitonic packages, which are versioned together. It is not public API.
export { nextTurn } from './event-loop.ts';
export { evenBounds } from './numbers.ts';
export { chooseStrategy, predictTime } from './ranks/auto/predict.ts';
export { allGather } from './ranks/communication/collectives.ts';
export { checkExchange, rankClosed, wrongLength } from './ranks/communication/messages.ts';
export { maxRankKeys, maxRankRecords } from './ranks/limits.ts';
export { readStrategy } from './ranks/options.ts';
export { parallelSortRecords, type RecordFormat } from './ranks/sample/record-sort.ts';
