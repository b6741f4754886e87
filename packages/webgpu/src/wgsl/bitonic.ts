// Peters, Schulz-Hildebrandt and Luttenberger's in-place bitonic sort: the kernels that apply passes of @bitonic/layout.
import { columnsOut, type ItemFormat, loadItem, storeItem } from './items.ts';
import { type Kernel, kernel } from './kernel.ts';
import { sweepRunner } from './registers.ts';
import { eachRegister, registerNetwork, type TileShape, tileNetwork } from './tile.ts';

/** Declares `loadRegisters` and `storeRegisters`, for a kernel that declares `placeOf(group, address)`. */
function inPlace(format: ItemFormat, degree: number): string {
  const inBuffers = (address: string) => `placeOf(group, ${address})`;
  return `${loadItem(format, 'Out')}
${storeItem(format)}

fn loadRegisters(round: Round, group: u32, invocation: u32, standIn: u32) {
  ${eachRegister(degree, inBuffers, (index, at) => `registers[${index}] = loadItem(${at}, standIn);`)}
}

fn storeRegisters(round: Round, group: u32, invocation: u32) {
  ${eachRegister(degree, inBuffers, (index, at) => `storeItem(${at}, registers[${index}]);`)}
}`;
}

const TILE_PASS = `
struct Params {
  shape: Shape,
  roundCount: u32,
  @size(12) sortStages: u32,
  rounds: array<Round, MAX_ROUNDS>,
}

fn placeOf(group: u32, local: u32) -> u32 {
  return addressOf(params.shape, group, local);
}

fn run(group: u32, lane: u32) {
  let lowest = placeOf(group, 0u);
  if (lowest >= uniformJob.count) {
    return;
  }
  let last = params.roundCount - 1u;
  // A sort from scratch reads its tile in runs, as the last round writes it, unless padding must start at the end.
  let readsRuns = params.sortStages > 0u && (group + 1u) * TILE <= job.count;
  loadRegisters(params.rounds[select(0u, last, readsRuns)], group, lane, lowest);
  runRounds(lane, 0u, params.roundCount);
  // A lane overwrites keys that other lanes loaded, and workgroupBarrier orders workgroup memory only.
  storageBarrier();
  storeRegisters(params.rounds[last], group, lane);
}`;

const REGISTER_PASS = `
struct Params {
  round: Round,
}

fn placeOf(group: u32, address: u32) -> u32 {
  return address;
}

fn run(group: u32, lane: u32) {
  let round = params.round;
  let invocation = group * LANES + lane;
  let lowest = registerAddress(round, invocation, 0u);
  if (lowest < job.count) {
    loadRegisters(round, group, invocation, lowest);
    runSweep(round.sweeps);
    storeRegisters(round, group, invocation);
  }
}`;

/** A workgroup loads a tile, runs the rounds of a pass on it, and stores it where it was. */
export function tileKernel(format: ItemFormat, shape: TileShape): Kernel {
  const parts = [tileNetwork(format, shape), inPlace(format, shape.degree), TILE_PASS];
  return kernel('bitonic tiles', columnsOut(format), ...parts);
}

/** An invocation runs one round straight on the buffers. At degree 1 this is the trivial form. */
export function registerKernel(format: ItemFormat, degree: number): Kernel {
  const parts = [registerNetwork(format, degree), sweepRunner('runSweep', degree), inPlace(format, degree)];
  return kernel('bitonic registers', columnsOut(format), ...parts, REGISTER_PASS);
}
