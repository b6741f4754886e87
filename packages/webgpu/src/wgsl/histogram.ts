// A workgroup's count of the digits of one tile.
//
// Atomics on one word, or in one memory bank, run one after another. Real keys often share a digit, as floats share
// their exponent, so neighbouring lanes count in separate copies of the histogram, which lie in separate banks.

export const DIGIT_BITS = 8;

/** Declares `countDigit` and `fourCounts`, for a kernel that declares `TILE` and `DIGITS`. */
export const HISTOGRAM = `
// A count is a byte, and a word holds those of four digits. More copies would save no more than they cost to sum.
const COPIES = 16u;
const WORDS = DIGITS / 4u;
// A copy's share of a tile may be 256 keys, one too many for a byte. So its first key goes to a spare copy at the end.
const_assert TILE <= 256u * COPIES;
var<workgroup> counts: array<atomic<u32>, (COPIES + 1u) * WORDS>;

// 'turn' is the lane, plus LANES for each key that the lane has counted before.
fn countDigit(turn: u32, digit: u32, isCounted: bool) {
  let at = select(digit / 4u * COPIES + turn % COPIES, COPIES * WORDS + digit / 4u, turn < COPIES);
  atomicAdd(&counts[at], u32(isCounted) << (8u * (digit % 4u)));
}

// After a barrier: the counts of the four digits from 4 * lane, or zeros if there are no such digits.
fn fourCounts(lane: u32) -> vec4u {
  var sums = vec2u();
  for (var copy = 0u; copy < select(0u, COPIES + 1u, lane < WORDS); copy++) {
    // Each lane starts at a copy in a bank of its own.
    let at = select(lane * COPIES + (copy + lane / 2u) % COPIES, COPIES * WORDS + lane, copy == COPIES);
    let word = atomicLoad(&counts[at]);
    sums += vec2u(word, word >> 8u) & vec2u(0xff00ffu);
  }
  return vec4u(sums & vec2u(0xffffu), sums >> vec2u(16u));
}`;
