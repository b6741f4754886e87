// `@bitonic/keys/internal`: shared by the Bitonic packages, which are versioned together. It is not public API.
export { checkKeyArray, checkOffsets, checkOut, overlap, refuseHalfPolyfill } from './array-checks.ts';
export { checkChoice, checkFlag, checkInteger, checkOptions, describe } from './checks.ts';
export { encodeAs } from './codes.ts';
export { nameShortage } from './sort-error.ts';
