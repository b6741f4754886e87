// Greß and Zachmann's GPU-ABiSort: adaptive bitonic sorting with no random-access writes.
import { addressBits, requireInteger, requireOptions } from '@bitonic/network/internal';
import { isOverlapped, levelSchedule, type ScheduledPhase, type ScheduleOptions } from './schedule.ts';
import { blockRoot, blockSpare, levelsFor } from './shape.ts';
import type { NodeRange, Side, StreamPass, StreamPhase, StreamPlan, Subtrees } from './stream-plan.ts';

/** Options for {@link planStream}. With both sizes at 2, the plan makes just the comparisons of the adaptive sort. */
export interface StreamOptions extends ScheduleOptions {
  /** The size of the blocks that a network sorts first: a power of two from 2 up. The default is 8. */
  readonly presort?: number;
  /** The size of the subtrees that a network merges to end each level: a power of two from 2 up. The default is 16. */
  readonly finalMerge?: number;
}

/** The other buffer of a pair. */
export const otherSide = (side: Side): Side => (side === 0 ? 1 : 0);

function blockBits(name: string, size: number): number {
  requireInteger(name, size, 2, 2 ** 30);
  const bits = addressBits(size);
  if (2 ** bits !== size) throw new RangeError(`${name} must be a power of two, such as ${2 ** bits}; got ${size}.`);
  return bits;
}

/**
 * Where a phase writes. Phases 0 and 1 leave the next stage's spares and roots side by side at the start of the
 * stream. Later phases keep clear of what the following stages write while these nodes are still linked.
 */
function writeBase(instances: number, phase: number): number {
  return 2 * instances * (phase < 2 ? phase : 2 ** (phase - 1) + 1);
}

function subtrees(size: number, level: number, stage: number): Subtrees {
  const stride = 2 ** level;
  const instances = (size / stride) * 2 ** stage;
  if (stage > 0) return { stage, instances, roots: { base: instances, stride: 1 }, spares: { base: 0, stride: 1 } };
  const [root, spare] = [size + blockRoot(level, 0), size + blockSpare(level, 0)];
  return { stage, instances, roots: { base: root, stride }, spares: { base: spare, stride } };
}

function streamPhase(size: number, level: number, { stage, phase, instances }: ScheduledPhase): StreamPhase {
  return {
    ...subtrees(size, level, stage),
    phase,
    writeBase: writeBase(instances, phase),
    nextBase: phase + 1 < level - stage ? writeBase(instances, phase + 1) : 0,
    // Each stage has twice the instances of the one before, so these ranges never meet.
    pointerBase: 2 * instances,
  };
}

/** The parts of `ranges` that lie outside `cut`. */
function without(ranges: readonly NodeRange[], cut: NodeRange): NodeRange[] {
  return ranges.flatMap(({ base, length }) => {
    const resume = Math.max(base, cut.base + cut.length);
    const before = { base, length: Math.min(length, cut.base - base) };
    const after = { base: resume, length: base + length - resume };
    return [before, after].filter((part) => part.length > 0);
  });
}

/**
 * Plans the stream form of the adaptive sort for up to 2^30 items. With the defaults and K = ⌈lg length⌉ ≥ 4 it has
 * K² − 3K − 2 passes, and there is nothing to copy between them.
 */
export function planStream(length: number, options: StreamOptions = {}): StreamPlan {
  const levels = levelsFor(length);
  requireOptions(options, ['overlapped', 'presort', 'finalMerge']);
  const { presort = 8, finalMerge = 16 } = options;
  const overlapped = isOverlapped(options);
  const presortBits = Math.min(levels, blockBits('presort', presort));
  const mergeBits = blockBits('finalMerge', finalMerge);
  const size = 2 ** levels;

  let readSequence: Side = 0;
  let workNodes = 0;
  let pointerCount = 0;
  const passes: StreamPass[] = [
    { kind: 'presort', instances: size >> presortBits, blockSize: 2 ** presortBits, writeSequence: readSequence },
  ];
  for (let level = presortBits + 1; level <= levels; level++) {
    const stages = Math.max(0, level - mergeBits);
    let readWork: Side = 0;
    let previousWrites: NodeRange[] = [];
    for (const step of levelSchedule(levels, level, stages, overlapped)) {
      const phases = step.phases.map((phase) => streamPhase(size, level, phase));
      const writes = phases.map((phase) => ({ base: phase.writeBase, length: 2 * phase.instances }));
      passes.push({
        kind: 'phases',
        level,
        readSequence,
        readWork,
        phases,
        carries: writes.reduce(without, previousWrites),
      });
      workNodes = Math.max(workNodes, ...writes.map((range) => range.base + range.length));
      pointerCount = Math.max(pointerCount, ...phases.map((phase) => phase.pointerBase + 2 * phase.instances));
      previousWrites = writes;
      readWork = otherSide(readWork);
    }
    const blockSize = 2 ** (level - stages);
    passes.push({ kind: 'merge', level, blockSize, readSequence, readWork, ...subtrees(size, level, stages) });
    readSequence = otherSide(readSequence);
  }
  return { length, size, workNodes, pointerCount, passes, resultSequence: readSequence };
}
