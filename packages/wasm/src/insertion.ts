// Insertion sort of a few floats. The built-in sort compares them slowly, and lacks our order among NaNs.

export const MAX_INSERTION_LENGTH = 32;
/** Beyond this length, keys that fall more than a few times take too many moves. */
const MAX_UNORDERED = { length: 12, falls: 2 };

/** The keys, negated if the order is descending. */
const given = /* @__PURE__ */ new Float64Array(MAX_INSERTION_LENGTH);
/** The same in order, after one that ends every search. */
const inserted = /* @__PURE__ */ new Float64Array(MAX_INSERTION_LENGTH + 1).fill(-Infinity);

function insertAll(length: number): void {
  for (let count = 0; count < length; count++) {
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
  insertAll(length);
  if (zeros > 1) orderZeros(length);
  for (let i = 0; i < length; i++) keys[i] = sign * inserted[i + 1];
  return true;
}
