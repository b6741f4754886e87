// Insertion sort of a few floats. The built-in sort compares them slowly, and lacks our order among NaNs.

export const MAX_INSERTION_LENGTH = 32;
/** Beyond this length, keys that fall more than a few times take too many moves. */
const MAX_UNORDERED = { length: 12, falls: 2 };
/** So many keys are placed at once, unless there are so few that inserting them is as quick. */
const PLACED = { length: 8, fewest: 4 };

/** The keys, negated if the order is descending. */
const given = /* @__PURE__ */ new Float64Array(MAX_INSERTION_LENGTH);
/** The same in order, after one that ends every search. */
const inserted = /* @__PURE__ */ new Float64Array(MAX_INSERTION_LENGTH + 1).fill(-Infinity);

/**
 * Puts the first eight keys in order without a branch: each moves back past the larger keys before it, and on past the
 * smaller ones after it. Loops take twice as long.
 */
function placeFirst(length: number): void {
  for (let i = length; i < PLACED.length; i++) given[i] = Infinity;
  const a = given[0];
  const b = given[1];
  const c = given[2];
  const d = given[3];
  const e = given[4];
  const f = given[5];
  const g = given[6];
  const h = given[7];
  inserted[1 + +(b < a) + +(c < a) + +(d < a) + +(e < a) + +(f < a) + +(g < a) + +(h < a)] = a;
  inserted[2 - +(b < a) + +(c < b) + +(d < b) + +(e < b) + +(f < b) + +(g < b) + +(h < b)] = b;
  inserted[3 - +(c < a) - +(c < b) + +(d < c) + +(e < c) + +(f < c) + +(g < c) + +(h < c)] = c;
  inserted[4 - +(d < a) - +(d < b) - +(d < c) + +(e < d) + +(f < d) + +(g < d) + +(h < d)] = d;
  inserted[5 - +(e < a) - +(e < b) - +(e < c) - +(e < d) + +(f < e) + +(g < e) + +(h < e)] = e;
  inserted[6 - +(f < a) - +(f < b) - +(f < c) - +(f < d) - +(f < e) + +(g < f) + +(h < f)] = f;
  inserted[7 - +(g < a) - +(g < b) - +(g < c) - +(g < d) - +(g < e) - +(g < f) + +(h < g)] = g;
  inserted[8 - +(h < a) - +(h < b) - +(h < c) - +(h < d) - +(h < e) - +(h < f) - +(h < g)] = h;
}

function insertFrom(start: number, length: number): void {
  for (let count = start; count < length; count++) {
    const key = given[count];
    let at = count;
    for (let before = inserted[at]; key < before; before = inserted[--at]) inserted[at + 1] = before;
    inserted[at + 1] = key;
  }
}

/** `<` ties the two zeros, so they are told apart afterwards. */
function orderZeros(length: number): void {
  let negative = 0;
  for (let i = 1; i <= length; i++) negative += Number(Object.is(inserted[i], -0));
  for (let i = 1; i <= length; i++) if (inserted[i] === 0) inserted[i] = negative-- > 0 ? -0 : 0;
}

/**
 * Returns false, having changed nothing, if the kernels are quicker, or if a NaN may have to move: no number keeps its
 * bits.
 */
export function insertionSort(keys: Float32Array | Float64Array, count: number, descending: boolean): boolean {
  const sign = descending ? -1 : 1;
  let zeros = 0;
  let falls = 0;
  let total = 0;
  let totalBeforeLast = 0;
  for (let i = 0, last = -Infinity; i < count; i++) {
    const key = sign * keys[i];
    // A test for NaN or for equality would branch on each NaN. These do not, and the total is NaN if any key is.
    const size = Math.abs(key);
    totalBeforeLast = total;
    total += size;
    zeros += +(size <= 0);
    falls += +(key < last);
    given[i] = last = key;
  }
  if (Number.isNaN(totalBeforeLast)) return false;
  // A lone NaN at the end is where it belongs.
  const length = count - +Number.isNaN(total);
  if (falls === 0 && zeros < 2) return true;
  if (falls === length - 1) {
    for (let i = 0; i < length; i++) keys[i] = sign * given[falls - i];
    return true;
  }
  if (length > MAX_UNORDERED.length && falls > MAX_UNORDERED.falls) return false;
  const placing = length >= PLACED.fewest;
  if (placing) placeFirst(length);
  insertFrom(placing ? PLACED.length : 0, length);
  if (zeros > 1) orderZeros(length);
  for (let i = 0; i < length; i++) keys[i] = sign * inserted[i + 1];
  return true;
}
