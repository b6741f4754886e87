// `@bitonic/network/internal`: what the packages built on this one share with it. It is not public API.
export { addressBits, hasBit } from './bits.ts';
export { requireChoice, requireInteger, requireOptions, show, wrongType } from './checks.ts';
export { checkedAnswer, checkedCompare } from './compare.ts';
export { identity, requireItems, snapshot } from './items.ts';
export { requireCopyable } from './limits.ts';
export { requireBitonic } from './sequence.ts';
