// Lists of address bits. Values are doubles, because JavaScript's bit operators stop at 32 bits.
import { hasBit } from '@bitonic/network/internal';

/** The bits from `start` up to, but not including, `end`. */
export function bitRange(start: number, end: number): number[] {
  return Array.from({ length: end - start }, (_, i) => start + i);
}

/** The number whose bit i is bit `bits[i]` of `value`. */
export function extractBits(value: number, bits: readonly number[]): number {
  return bits.reduce((sum, bit, i) => (hasBit(value, bit) ? sum + 2 ** i : sum), 0);
}

/** The number whose bit `bits[i]` is bit i of `value`. */
export function depositBits(value: number, bits: readonly number[]): number {
  return bits.reduce((sum, bit, i) => (hasBit(value, i) ? sum + 2 ** bit : sum), 0);
}

/** The members of `bits` that are not in `others`, in their order. */
export function without(bits: readonly number[], others: readonly number[]): number[] {
  return bits.filter((bit) => !others.includes(bit));
}

/** The mask of the places in `bits` that hold one of `members`. */
export function placesOf(members: readonly number[], bits: readonly number[]): number {
  return members.reduce((mask, bit) => mask + 2 ** bits.indexOf(bit), 0);
}
