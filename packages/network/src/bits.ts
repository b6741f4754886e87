// Address arithmetic by division, because JavaScript's bit operators stop at 32 bits.

/** The largest number of inputs that a network can have: every index and block size is then an exact double. */
export const MAX_INPUTS: number = 2 ** 52;

/** ⌈lg n⌉: the address bits that `n` indices need, and so the stages of their sorter. 0 for `n` up to 1. */
export function addressBits(n: number): number {
  let bits = 0;
  for (let size = 1; size < n; size *= 2) bits++;
  return bits;
}

/** Whether address bit `bit` of `index` is 1. */
export function hasBit(index: number, bit: number): boolean {
  return Math.floor(index / 2 ** bit) % 2 === 1;
}

/** How many of the indices below `n` have address bit `bit` set. */
export function countWithBit(n: number, bit: number): number {
  const half = 2 ** bit;
  return Math.floor(n / (2 * half)) * half + Math.max(0, (n % (2 * half)) - half);
}
