// The links of a fresh bitonic tree, in which node i stands at position i of the sequence.
import { addressBits, requireInteger } from '@bitonic/network/internal';

/** The most items in a tree: node numbers and stream addresses then fit in 31 bits. */
const MAX_LENGTH = 2 ** 30;

/** Checks a number of items, and returns the levels of their tree: ⌈lg length⌉. */
export function levelsFor(length: number): number {
  requireInteger('length', length, 0, MAX_LENGTH);
  return addressBits(length);
}

/** How far the children of `node` stand to its left and right in a fresh tree. It is 0 for a leaf. */
export function childDistance(node: number): number {
  return ((node + 1) & -(node + 1)) >> 1;
}

/** The root of block number `block`, among blocks of 2^level items. */
export function blockRoot(level: number, block: number): number {
  return (block << level) + (1 << (level - 1)) - 1;
}

/** The spare of block number `block`, among blocks of 2^level items. */
export function blockSpare(level: number, block: number): number {
  return ((block + 1) << level) - 1;
}
