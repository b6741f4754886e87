// `@bitonic/parallel/internal`: shared by the Bitonic packages, which are versioned together. It is not public API.
export { SortError } from '@bitonic/keys';
export { checkOptions, describe } from '@bitonic/keys/internal';
export { nextTurn } from './event-loop.ts';
export { nodeModule } from './node-threads.ts';
export { chooseStrategy, predictTime } from './ranks/auto/predict.ts';
export { checkExchange, rankClosed, wrongLength } from './ranks/communication/messages.ts';
