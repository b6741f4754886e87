// `@bitonic/network/internal`: what the packages built on this one share with it. It is not public API.
export { addressBits, hasBit } from './bits.ts';
export { requireChoice, requireInteger, requireOptions, show, wrongType } from './checks.ts';
