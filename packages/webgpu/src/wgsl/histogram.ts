// A workgroup's count of the digits of one tile.
//
// Atomics on one word, or in one memory bank, run one after another. Real keys often share a digit, as floats share
// their exponent, so neighbouring lanes count in separate copies of the histogram, which lie in separate banks.

export const DIGIT_BITS = 8;

/** Declares `countDigit` and `fourCounts`, for a kernel that declares `TILE` and `DIGITS`. */
export const HISTOGRAM = `
// A copy counts 128 keys, so a count fits in a byte, and a word holds those of four digits.
const COPIES = TILE / 128u;
var<workgroup> counts: array<atomic<u32>, COPIES * DIGITS / 4u>;

fn countDigit(lane: u32, digit: u32, isCounted: bool) {
  atomicAdd(&counts[digit / 4u * COPIES + lane % COPIES], u32(isCounted) << (8u * (digit % 4u)));
}

// After a barrier: the counts of the four digits from 4 * lane, or zeros if there are no such digits.
fn fourCounts(lane: u32) -> vec4u {
  var sums = vec2u();
  for (var copy = 0u; copy < select(0u, COPIES, lane < DIGITS / 4u); copy++) {
    // Each lane starts at a copy in a bank of its own.
    let word = atomicLoad(&counts[lane * COPIES + (copy + lane * COPIES / 32u) % COPIES]);
    sums += vec2u(word, word >> 8u) & vec2u(0xff00ffu);
  }
  return vec4u(sums & vec2u(0xffffu), sums >> vec2u(16u));
}`;
