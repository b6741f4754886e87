// `keyEncoding` of @bitonic/keys in WGSL. Its constants come from the job, so one shader serves every type of a width.
// Keys are only ever bound as integers: a shader may change the bits of a float just by moving it.

const CODE_32 = `
alias Key = u32;
const LAST_CODE = 0xffffffffu;

fn fold(bits: Key) -> Key {
  return bits ^ ((0u - (bits >> 31u)) & job.negativeMask.x);
}

fn encode(bits: Key) -> Key {
  return (fold(bits) ^ job.flipMask.x) - job.offset.x;
}

fn decode(code: Key) -> Key {
  return fold((code + job.offset.x) ^ job.flipMask.x);
}

fn below(a: Key, b: Key) -> bool {
  return a < b;
}

fn tied(code: Key) -> Key {
  return min(code, job.tieCode.x);
}

fn asWords(code: Key) -> vec2u {
  return vec2u(code, 0u);
}`;

const CODE_64 = `
// The low word, then the high word.
alias Key = vec2u;
const LAST_CODE = vec2u(0xffffffffu);

fn fold(bits: Key) -> Key {
  return bits ^ (vec2u(0u - (bits.y >> 31u)) & job.negativeMask);
}

fn encode(bits: Key) -> Key {
  let flipped = fold(bits) ^ job.flipMask;
  return flipped - job.offset - vec2u(0u, u32(flipped.x < job.offset.x));
}

fn decode(code: Key) -> Key {
  let sum = code + job.offset;
  return fold((sum + vec2u(0u, u32(sum.x < code.x))) ^ job.flipMask);
}

fn below(a: Key, b: Key) -> bool {
  return select(a.y < b.y, a.x < b.x, a.y == b.y);
}

fn tied(code: Key) -> Key {
  return select(job.tieCode, code, below(code, job.tieCode));
}

fn asWords(code: Key) -> vec2u {
  return code;
}`;

/** Declares `Key`, `LAST_CODE`, `encode`, `decode`, `below`, `tied` (which gives all NaNs one code) and `asWords`. */
export function keyCode(keyBytes: number): string {
  return keyBytes === 4 ? CODE_32 : CODE_64;
}
