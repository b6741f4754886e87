// `@bitonic/layout/internal`: shared by the Bitonic packages, which are versioned together. It is not public API.
export { type Round, registerRound, tileRounds } from './rounds.ts';
