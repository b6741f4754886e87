// Ionescu's remapping, applied to SIMD: a step runs between whole registers only while its address bit is not one of
// the bits that number the lanes. This finds the fewest shuffles that keep it so.

/** A shuffle of register pairs that swaps one address bit out of the lanes and another in. */
export interface Remap {
  /** The address bits that number the lanes afterwards, lowest first. */
  readonly laneBits: readonly number[];
  /** How many steps have run before it. */
  readonly afterSteps: number;
}

/** The layouts that one instruction a register reaches on x64 and on Arm. */
function neighbours([low, high]: readonly number[], entering: number): number[][] {
  if (high === undefined) return [[entering]];
  const interleave = [entering, low];
  const joinHalves = [low, entering];
  const deinterleave = [high, entering];
  return [interleave, joinHalves, deinterleave];
}

/**
 * A breadth-first search for the shortest list of remaps that runs every step and ends in memory order.
 * @param stepBits The address bit of each step.
 * @param addressBits The number of address bits in all registers together.
 * @param start The lane bits to begin with.
 */
export function planLanes(stepBits: readonly number[], addressBits: number, start: readonly number[]): Remap[] {
  const queue = [{ laneBits: start, done: 0, remaps: [] as Remap[] }];
  const seen = new Set<string>();
  for (const { laneBits, done, remaps } of queue) {
    let afterSteps = done;
    while (afterSteps < stepBits.length && !laneBits.includes(stepBits[afterSteps])) afterSteps++;
    if (afterSteps === stepBits.length && laneBits.every((bit, lane) => bit === lane)) return remaps;
    const state = `${afterSteps} ${laneBits}`;
    if (seen.has(state)) continue;
    seen.add(state);
    for (let entering = 0; entering < addressBits; entering++) {
      if (laneBits.includes(entering)) continue;
      for (const next of neighbours(laneBits, entering)) {
        queue.push({ laneBits: next, done: afterSteps, remaps: [...remaps, { laneBits: next, afterSteps }] });
      }
    }
  }
  throw new Error('A network needs at least two registers.');
}
