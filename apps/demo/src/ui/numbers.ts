export function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value));
}

export function mix(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}

/** 0 until `start`, 1 from `end` on, and a smooth rise between. */
export function ease(value: number, start: number, end: number): number {
  const share = clamp((value - start) / (end - start), 0, 1);
  return share * share * (3 - 2 * share);
}

export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

/** 2^first up to 2^last, with the exponent rising by `stride`. */
export function powersOfTwo(first: number, last: number, stride = 1): number[] {
  return range(Math.floor((last - first) / stride) + 1).map((index) => 2 ** (first + index * stride));
}
