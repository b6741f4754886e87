/** The first index from `start` up to `end` for which `test` holds, or `end`. Once it holds, it must go on holding. */
export function firstWhere(start: number, end: number, test: (index: number) => boolean): number {
  while (start < end) {
    const middle = Math.floor((start + end) / 2);
    if (test(middle)) end = middle;
    else start = middle + 1;
  }
  return start;
}
