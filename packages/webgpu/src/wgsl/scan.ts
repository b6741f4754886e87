// Prefix sums across a workgroup, by raking: a few lanes each sum a row of the lanes' values, and one sums the rows.
// That takes three barriers, and far fewer accesses to workgroup memory than a scan in which every lane takes each step.

/** Declares `sumVector`: each component becomes the sum of itself and those before it. */
export const SUM_VECTOR: string = `
fn sumVector(counts: vec4u) -> vec4u {
  let pairs = counts + vec4u(0u, counts.xyz);
  return pairs + vec4u(0u, 0u, pairs.xy);
}`;

/** Declares the workgroup array `name`, with a row of `ROW` values and their total for every `ROW` lanes. */
const rows = (name: string, type: string) => `
var<workgroup> ${name}: array<${type}, (ROWS + 1u) * (ROW + 1u)>;

// Replaces each value by the sum of those before it.
fn rake_${name}(first: u32, stride: u32, count: u32) {
  var sum = ${type}();
  for (var at = first; at < first + count * stride; at += stride) {
    let value = ${name}[at];
    ${name}[at] = sum;
    sum += value;
  }
}

fn sumRows_${name}(lane: u32, value: ${type}) {
  ${name}[lane + lane / ROW] = value;
  workgroupBarrier();
  rake_${name}(lane * (ROW + 1u), 1u, select(0u, ROW + 1u, lane < ROWS));
  workgroupBarrier();
}`;

/** Declares `scanLanes`. */
export const SCAN: string = `
// With its total a row has an odd length, so the lanes that rake use different banks.
const ROWS = 16u;
const ROW = LANES / ROWS;

fn totalOfRow(row: u32) -> u32 {
  return row * (ROW + 1u) + ROW;
}
${rows('sums', 'u32')}

// The sum of 'value' over the lanes before this one, and over all lanes. Put a barrier between two calls.
fn scanLanes(lane: u32, value: u32) -> vec2u {
  sumRows_sums(lane, value);
  rake_sums(totalOfRow(0u), ROW + 1u, select(0u, ROWS + 1u, lane == 0u));
  workgroupBarrier();
  return vec2u(sums[lane + lane / ROW] + sums[totalOfRow(lane / ROW)], sums[totalOfRow(ROWS)]);
}`;

/** Declares `scanHalves`. It builds on `SCAN`. */
export const SCAN_HALVES: string = `${rows('vectors', 'vec4u')}

// The sum of 'value' over the lanes before this one in its half of the workgroup.
fn scanHalves(lane: u32, value: vec4u) -> vec4u {
  sumRows_vectors(lane, value);
  rake_vectors(totalOfRow(lane * ROWS / 2u), ROW + 1u, select(0u, ROWS / 2u, lane < 2u));
  workgroupBarrier();
  return vectors[lane + lane / ROW] + vectors[totalOfRow(lane / ROW)];
}`;

/** Declares `scanBins`, the scan of 16 small counts at once. It builds on `SCAN` and `SUM_VECTOR`. */
export const SCAN_BINS: string = `${rows('tallies', 'vec4u')}

// For each row, the counts of the rows before it, as two halves.
var<workgroup> earlierRows: array<vec4u, 2u * (ROWS + 1u)>;

// Half h of a tally: bins 4h to 4h + 3 in the low 16 bits of the components, and bins 4h + 8 to 4h + 11 in the high.
fn halfOf(tally: vec4u, half: u32) -> vec4u {
  return (tally >> vec4u(8u * half)) & vec4u(0xff00ffu);
}

// A tally counts a lane's items in bin b in byte b / 4 of component b % 4, and those of a row must fit there too.
// With all items in the order of bin and then lane, this gives the place of the lane's first in each bin, as two halves.
// Put a barrier between two calls.
fn scanBins(lane: u32, tally: vec4u) -> array<vec4u, 2> {
  sumRows_tallies(lane, tally);
  var sum = vec4u();
  for (var row = 0u; row < select(0u, ROWS, lane < 2u); row++) {
    sum += halfOf(tallies[totalOfRow(row)], lane);
    earlierRows[2u * (row + 1u) + lane] = sum;
  }
  workgroupBarrier();
  let totals = array(earlierRows[2u * ROWS], earlierRows[2u * ROWS + 1u]);
  let first = sumVector(totals[0]);
  let second = sumVector(totals[1]) + first.w;
  let lowBins = second.w << 16u;
  let inRow = tallies[lane + lane / ROW];
  let row = 2u * (lane / ROW);
  return array(
    first - totals[0] + lowBins + earlierRows[row] + halfOf(inRow, 0u),
    second - totals[1] + lowBins + earlierRows[row + 1u] + halfOf(inRow, 1u),
  );
}`;
