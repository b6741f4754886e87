// Prefix sums across a workgroup, by raking: a few lanes each sum a row of the lanes' values, and one sums the rows.
// That takes three barriers, and far fewer accesses to workgroup memory than a scan in which every lane takes each step.

/** Declares `rake` and `sumRows`, which work in the workgroup array `memory`. */
const raking = (memory: string, type: string) => `
// With its total a row has an odd length, so the lanes that rake use different banks.
const ROWS = 16u;
const ROW = LANES / ROWS;
const SCAN_LENGTH = (ROWS + 1u) * (ROW + 1u);

fn placeOfLane(lane: u32) -> u32 {
  return lane + lane / ROW;
}

fn totalOfRow(row: u32) -> u32 {
  return row * (ROW + 1u) + ROW;
}

// Replaces each value by the sum of those before it.
fn rake(first: u32, stride: u32, count: u32) {
  var sum = ${type}();
  for (var at = first; at < first + count * stride; at += stride) {
    let value = ${memory}[at];
    ${memory}[at] = sum;
    sum += value;
  }
}

fn sumRows(lane: u32, value: ${type}) {
  ${memory}[placeOfLane(lane)] = value;
  workgroupBarrier();
  rake(lane * (ROW + 1u), 1u, select(0u, ROW + 1u, lane < ROWS));
  workgroupBarrier();
}`;

/** Declares `scanLanes`, which works in the first `SCAN_LENGTH` words of the workgroup array `memory`. */
export const scanIn = (memory: string): string => `${raking(memory, 'u32')}

// The sum of 'value' over the lanes before this one, and over all lanes. Put a barrier between two calls.
fn scanLanes(lane: u32, value: u32) -> vec2u {
  sumRows(lane, value);
  rake(totalOfRow(0u), ROW + 1u, select(0u, ROWS + 1u, lane == 0u));
  workgroupBarrier();
  return vec2u(${memory}[placeOfLane(lane)] + ${memory}[totalOfRow(lane / ROW)], ${memory}[totalOfRow(ROWS)]);
}`;

/** Declares `scanLanes`, with memory of its own. */
export const SCAN: string = `var<workgroup> sums: array<u32, SCAN_LENGTH>;\n${scanIn('sums')}`;

/** Declares `scanHalves`. */
export const SCAN_HALVES: string = `${raking('vectors', 'vec4u')}
var<workgroup> vectors: array<vec4u, SCAN_LENGTH>;

// The sum of 'value' over the lanes before this one in its half of the workgroup.
fn scanHalves(lane: u32, value: vec4u) -> vec4u {
  sumRows(lane, value);
  rake(totalOfRow(lane * ROWS / 2u), ROW + 1u, select(0u, ROWS / 2u, lane < 2u));
  workgroupBarrier();
  return vectors[placeOfLane(lane)] + vectors[totalOfRow(lane / ROW)];
}`;

/** Declares `scanBins`, the scan of 16 small counts at once. It works in the words after those of `scanIn`. */
export const scanBinsIn = (memory: string): string => `
// First come the lanes' tallies, a component at a time. Then, for each row and for one more, eight words: two halves.
const TALLIES = SCAN_LENGTH;
const COMPONENT = ROWS * (ROW + 1u);
const ROW_SUMS = TALLIES + 4u * COMPONENT;
const SCAN_BINS_END = ROW_SUMS + 8u * (ROWS + 1u);

// Half h of a tally: bins 4h to 4h + 3 in the low 16 bits of the components, and bins 4h + 8 to 4h + 11 in the high.
fn halfOf(tally: vec4u, half: u32) -> vec4u {
  return (tally >> vec4u(8u * half)) & vec4u(0xff00ffu);
}

// Each component becomes the sum of itself and those before it.
fn sumVector(counts: vec4u) -> vec4u {
  let pairs = counts + vec4u(0u, counts.xyz);
  return pairs + vec4u(0u, 0u, pairs.xy);
}

fn fourFrom(at: u32, stride: u32) -> vec4u {
  return vec4u(${memory}[at], ${memory}[at + stride], ${memory}[at + 2u * stride], ${memory}[at + 3u * stride]);
}

// One lane rakes one component of a row of tallies. The row's whole sum can outgrow a byte, so it is made in halves.
fn rakeTallies(lane: u32) {
  var sum = 0u;
  var halves = vec2u();
  let first = TALLIES + lane * (ROW + 1u);
  for (var at = first; at < first + select(0u, ROW, lane < 4u * ROWS); at++) {
    let tally = ${memory}[at];
    ${memory}[at] = sum;
    sum += tally;
    halves += vec2u(tally, tally >> 8u) & vec2u(0xff00ffu);
  }
  if (lane < 4u * ROWS) {
    let at = ROW_SUMS + 8u * (lane % ROWS) + lane / ROWS;
    ${memory}[at] = halves.x;
    ${memory}[at + 4u] = halves.y;
  }
}

// A tally counts a lane's items, at most 16, in bin b in byte b / 4 of component b % 4. With all items in the order of
// bin and then lane, this gives the place of the lane's first in each bin, as two halves.
fn scanBins(lane: u32, tally: vec4u) -> array<vec4u, 2> {
  let own = TALLIES + placeOfLane(lane);
  ${memory}[own] = tally.x;
  ${memory}[own + COMPONENT] = tally.y;
  ${memory}[own + 2u * COMPONENT] = tally.z;
  ${memory}[own + 3u * COMPONENT] = tally.w;
  workgroupBarrier();
  rakeTallies(lane);
  workgroupBarrier();
  rake(ROW_SUMS + lane, 8u, select(0u, ROWS + 1u, lane < 8u));
  workgroupBarrier();
  let totals = array(fourFrom(ROW_SUMS + 8u * ROWS, 1u), fourFrom(ROW_SUMS + 8u * ROWS + 4u, 1u));
  let first = sumVector(totals[0]);
  let second = sumVector(totals[1]) + first.w;
  let lowBins = second.w << 16u;
  let inRow = fourFrom(own, COMPONENT);
  let row = ROW_SUMS + 8u * (lane / ROW);
  return array(
    first - totals[0] + lowBins + fourFrom(row, 1u) + halfOf(inRow, 0u),
    second - totals[1] + lowBins + fourFrom(row + 4u, 1u) + halfOf(inRow, 1u),
  );
}`;
