// The first dispatch of every call. It writes the job, clears the counters, and writes the workgroup counts if only the
// GPU knows the count.
//
// The numbers of a call cannot go through `writeBuffer`: of several writes before a submit, every dispatch sees the
// last. So they are spelled a byte at a time, as offsets into a constant table whose entry i holds i. Offsets belong
// to the recorded command, so any number of calls can be recorded and submitted in any order.
import { ARITHMETIC, JOB } from './kernel.ts';

/** The bytes of the count and of the argument, which are dynamic offsets. WebGPU guarantees eight. */
export const DYNAMIC_BYTES = 8;

/** The starts of the keys, the values, the side buffer and the count, which are fixed in the bind group. */
export const START_BYTES = 4;

/** The start of the count's range when the count is a plain number. Real starts are below 64. */
export const NO_START = 255;

const tableBindings = Array.from(
  { length: DYNAMIC_BYTES + START_BYTES },
  (_, index) => `@group(0) @binding(${index}) var<uniform> byte${index}: u32;`,
);

/** The size of the buffer 'counters', whose words are zero at the start of every call. */
export const COUNTER_WORDS = 256;

/** Declares `gridOf`, which lays out workgroups as a plan's `gridOf` does. */
export const GRID = `
fn gridOf(groups: u32) -> vec3u {
  let rows = max(1u, divideUp(groups, job.maxGroups));
  let z = divideUp(rows, job.maxGroups);
  let y = divideUp(rows, z);
  return vec3u(divideUp(groups, y * z), y, z);
}`;

export const SETUP: string = `${JOB}
${ARITHMETIC}
${GRID}

// A plan's Extent.
struct Extent {
  sizes: u32,
  lowBits: u32,
  highBits: u32,
  highShift: u32,
  rowLength: u32,
  unitsPerTile: u32,
  unitsPerGroup: u32,
}

${tableBindings.join('\n')}
@group(0) @binding(12) var<storage, read> countSource: array<u32>;
@group(0) @binding(13) var<storage, read> extents: array<Extent>;
@group(0) @binding(14) var<storage, read_write> job: Job;
@group(0) @binding(15) var<storage, read_write> grids: array<u32>;
@group(0) @binding(16) var<storage, read_write> counters: array<u32>;

// The layout's passTiles, in workgroups.
fn groupCount(extent: Extent, keys: u32) -> u32 {
  let count = keys / extent.rowLength;
  if (count == 0u || ((extent.sizes >> bitsFor(count)) & 1u) == 0u) {
    return 0u;
  }
  let block = 1u << (extent.highShift + extent.highBits);
  let interleaved = 1u << (extent.highShift - extent.lowBits);
  let tiles = count / block * interleaved + min(interleaved, divideUp(count % block, 1u << extent.lowBits));
  return divideUp(tiles * extent.unitsPerTile, extent.unitsPerGroup);
}

fn writeGrid(dispatch: u32, groups: u32) {
  let grid = gridOf(groups);
  grids[3u * dispatch] = grid.x;
  grids[3u * dispatch + 1u] = grid.y;
  grids[3u * dispatch + 2u] = grid.z;
}

// Lavapipe in Mesa 22.3 corrupts its heap when it compiles a branch on any but the first few uniform bindings. So what
// decides a branch comes by way of workgroup memory.
var<workgroup> countAndStart: vec2u;

@compute @workgroup_size(64)
fn main(@builtin(local_invocation_index) lane: u32) {
  if (lane == 0u) {
    countAndStart = vec2u(byte0 | (byte1 << 8u) | (byte2 << 16u) | (byte3 << 24u), byte11);
  }
  workgroupBarrier();
  var count = countAndStart.x;
  let countStart = countAndStart.y;
  if (countStart != ${NO_START}u) {
    count = min(count, countSource[countStart]);
    for (var dispatch = lane; dispatch < arrayLength(&extents); dispatch += 64u) {
      writeGrid(dispatch, groupCount(extents[dispatch], count));
    }
  }
  for (var word = lane; word < ${COUNTER_WORDS}u; word += 64u) {
    counters[word] = 0u;
  }
  if (lane == 0u) {
    job.count = count;
    job.argument = byte4 | (byte5 << 8u) | (byte6 << 16u) | (byte7 << 24u);
    job.keyStart = byte8;
    job.valueStart = byte9;
    job.sideStart = byte10;
  }
}`;
