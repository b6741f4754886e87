// `@bitonic/keys/internal`: shared by the Bitonic packages, which are versioned together. It is not public API.
export { checkChoice, checkFlag, checkInteger, checkOptions, describe } from './checks.ts';
