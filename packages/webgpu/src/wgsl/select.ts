// Radix selection. A key's code followed by its index is unique, so exactly k of those lie at or below the k-th.
// That one is found a digit at a time, from the top, and no key moves until the winners are collected.
import { TUNING } from '../tuning.ts';
import { DIGIT_BITS, HISTOGRAM } from './histogram.ts';
import { type Kernel, kernel, reads, writes } from './kernel.ts';
import { keyCode } from './keys.ts';
import { SCAN } from './scan.ts';

/** The word that a pass takes its digit from: 0 and 1 are those of the key's code, and this one is the index. */
export const INDEX_WORD = 2;

/** The size of `Search`. */
export const SEARCH_BYTES = 32;

const COMMON = `
const DIGITS = ${2 ** DIGIT_BITS}u;
const TILE = ${TUNING.selectTile}u;
const KEYS = TILE / LANES;

struct Params {
  word: u32,
  shift: u32,
  isFirst: u32,
}

struct Search {
  // The digits found so far, and how many of the entries that start with them are winners.
  prefix: vec3u,
  wanted: u32,
  // The bits of those digits. The search is done once all those entries are winners.
  mask: vec3u,
  done: u32,
}

fn searchSoFar() -> Search {
  if (params.isFirst != 0u) {
    return Search(vec3u(), min(job.argument, job.count), vec3u(), 0u);
  }
  return search[0];
}`;

const entries = (keyBytes: number) => `${keyCode(keyBytes)}

fn entryAt(index: u32) -> vec3u {
  return vec3u(asWords(tied(encode(keys[job.keyStart + index]))), index);
}`;

const COUNT = `
fn addTotal(digit: u32, count: u32) {
  if (count != 0u) {
    atomicAdd(&totals[digit], count);
  }
}

fn run(group: u32, lane: u32) {
  let found = searchSoFar();
  let word = params.word;
  let shift = params.shift;
  let end = select(min(job.count, (group + 1u) * TILE), 0u, found.done != 0u);
  for (var index = group * TILE + lane; index < end; index += LANES) {
    let entry = entryAt(index);
    if (all((entry & found.mask) == found.prefix)) {
      countDigit(index % TILE, (entry[word] >> shift) & (DIGITS - 1u), true);
    }
  }
  workgroupBarrier();
  let four = fourCounts(lane);
  addTotal(4u * lane, four.x);
  addTotal(4u * lane + 1u, four.y);
  addTotal(4u * lane + 2u, four.z);
  addTotal(4u * lane + 3u, four.w);
}`;

const PICK = `
const LANES = DIGITS / 2u;

// Leaves the totals at zero for the next pass, and the count of winners after them at zero for the collection.
fn run(group: u32, lane: u32) {
  var found = searchSoFar();
  let even = totals[2u * lane];
  let odd = totals[2u * lane + 1u];
  totals[2u * lane] = 0u;
  totals[2u * lane + 1u] = 0u;
  if (lane == 0u) {
    totals[DIGITS] = 0u;
  }
  let before = scanLanes(lane, even + odd).x;
  storageBarrier();
  if (before < found.wanted && found.wanted <= before + even + odd) {
    let isOdd = found.wanted > before + even;
    let word = vec3u(vec3u(params.word) == vec3u(0u, 1u, 2u));
    found.prefix |= word * ((2u * lane + u32(isOdd)) << params.shift);
    found.mask |= word * ((DIGITS - 1u) << params.shift);
    found.wanted -= before + select(0u, even, isOdd);
    found.done = u32(found.wanted == select(even, odd, isOdd));
    search[0] = found;
  }
}`;

const COLLECT = `
var<workgroup> firstPlace: u32;

fn wins(entry: vec3u, found: Search) -> bool {
  let own = entry & found.mask;
  let last = found.prefix;
  return select(own.y < last.y, select(own.x < last.x, own.z <= last.z, own.x == last.x), own.y == last.y);
}

// Workgroups take their places in any order. The sort that follows breaks ties by index, so none shows.
fn run(group: u32, lane: u32) {
  let found = search[0];
  let start = group * TILE + lane;
  var winners = 0u;
  for (var key = 0u; key < KEYS && start + key * LANES < job.count; key++) {
    winners |= u32(wins(entryAt(start + key * LANES), found)) << key;
  }
  let scanned = scanLanes(lane, countOneBits(winners));
  if (lane == 0u) {
    firstPlace = atomicAdd(&totals[DIGITS], scanned.y);
  }
  workgroupBarrier();
  for (var place = firstPlace + scanned.x; winners != 0u; place++) {
    let index = start + firstTrailingBit(winners) * LANES;
    topKeys[job.sideStart + place] = keys[job.keyStart + index];
    topIndices[job.valueStart + place] = index;
    winners &= winners - 1u;
  }
}`;

const searching = () => [reads('keys', 'Key'), reads('search', 'Search'), writes('totals', 'atomic<u32>')];

/** Counts the next digit of the entries that start with the digits found so far. */
export function selectCountKernel(keyBytes: number): Kernel {
  return kernel('select count', searching(), COMMON, entries(keyBytes), HISTOGRAM, COUNT);
}

/** One workgroup finds the digit that holds the k-th entry. */
export function selectPickKernel(): Kernel {
  return kernel('select pick', [writes('search', 'Search'), writes('totals')], COMMON, SCAN, PICK);
}

/** Writes the winners and their indices, in no particular order. */
export function selectCollectKernel(keyBytes: number): Kernel {
  const bindings = [...searching(), writes('topKeys', 'Key'), writes('topIndices')];
  return kernel('select collect', bindings, COMMON, entries(keyBytes), SCAN, COLLECT);
}
