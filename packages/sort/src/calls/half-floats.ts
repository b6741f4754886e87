// Half floats sorted as unsigned integers stand in four runs, and three reversals put those in the order of floats:
//
//   as integers   A: +0 … +∞   B: NaNs, sign clear   C: −0 … −∞   D: NaNs, sign set
//   ascending     C reversed, A, B, D reversed
//   descending    A reversed, C, D, B reversed
import type { HalfType } from '@bitonic/keys';
import { firstWhere } from '@bitonic/wasm/internal';

const SIGN = 0x8000;
const INFINITY: Record<HalfType, number> = { f16: 0x7c00, bf16: 0x7f80 };

function reverse(bits: Uint16Array, start: number, end: number): void {
  for (let low = start, high = end - 1; low < high; low++, high--) {
    const lowBits = bits[low];
    bits[low] = bits[high];
    bits[high] = lowBits;
  }
}

/** Turns rows of half floats that are sorted as unsigned integers into rows sorted as floats. */
export function reorderAsFloats(bits: Uint16Array, half: HalfType, rowLength: number, descending: boolean): void {
  for (let a = 0, end = rowLength; a < bits.length; a = end, end += rowLength) {
    const firstAbove = (limit: number) => firstWhere(a, end, (at) => bits[at] > limit);
    const c = firstAbove(SIGN - 1);
    if (descending) {
      const b = firstAbove(INFINITY[half]);
      reverse(bits, a, b);
      reverse(bits, b, end);
      reverse(bits, b, b + end - c);
    } else {
      const d = firstAbove(SIGN + INFINITY[half]);
      reverse(bits, d, end);
      reverse(bits, a, d);
      reverse(bits, a + d - c, d);
    }
  }
}
