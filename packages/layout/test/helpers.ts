export const range = (length) => Array.from({ length }, (_, i) => i);
export const between = (first, last) => range(last - first + 1).map((i) => first + i);
export const ascending = (a, b) => a - b;

/** Seeded whole numbers below `limit`. */
export function randomKeys(length, limit, seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  return range(length).map(() => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 4) % limit;
  });
}
