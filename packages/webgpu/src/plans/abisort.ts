// Greß and Zachmann's GPU-ABiSort, on the stream plan of @bitonic/tree.
// The plan for the capacity sorts any smaller count: it stops at an earlier level, and runs only the first trees.
import { addressBits } from '@bitonic/network/internal';
import { type MergePass, type PhasesPass, planStream, type Subtrees } from '@bitonic/tree';
import { BLOCKS, finalMergeKernel, finishKernel, OPERATION, phasesKernel, presortKernel } from '../wgsl/abisort.ts';
import { columnBytes, type ItemFormat, itemBytes } from '../wgsl/items.ts';
import { columnBuffers, type Dispatch, type Plan, perRun, sizesFrom, sizesWhere } from './plan.ts';

/** The bytes of an item with its two links. */
export const nodeBytes = (format: ItemFormat): number => itemBytes(format, 2);

const subtreeWords = ({ roots, spares }: Subtrees) => [roots.base, spares.base, roots.stride];

/** The kernel's `Operation`s, largest first, so that most invocations find theirs at once. */
function operationsOf({ phases, carries }: PhasesPass, trees: number): { stage: number; words: number[] }[] {
  const running = phases.map((phase) => {
    const { stage, writeBase, nextBase, pointerBase } = phase;
    const kind = phase.phase === 0 ? OPERATION.root : OPERATION.descend;
    return { stage, words: [kind, stage, writeBase, nextBase, pointerBase, ...subtreeWords(phase)] };
  });
  // A carry is all that one phase wrote, so it too has two nodes for each of 2^stage instances a tree.
  const carried = carries.map(({ base, length }) => {
    const stage = addressBits(length / (2 * trees));
    return { stage, words: [OPERATION.carry, stage, base, 0, 0, base, base + 1, 2] };
  });
  return [...running, ...carried].sort((a, b) => b.stage - a.stage);
}

export function planAbisort(format: ItemFormat, capacity: number): Plan {
  const { size, workNodes, pointerCount, passes } = planStream(Math.max(capacity, BLOCKS.finalMerge), BLOCKS);
  const [phases, finalMerge, finish] = [phasesKernel(format), finalMergeKernel(format), finishKernel(format)];
  const [item, node, columns] = [itemBytes(format), nodeBytes(format), columnBuffers(format)];
  const levelWords = (level: number) => [level, size, 0, 0];
  const perTree = (level: number, instances: number) => ({
    ...perRun(2 ** level, sizesFrom(2 ** (level - 1) + 1), 'invocation'),
    unitsPerTile: instances,
  });
  const sources = (pass: PhasesPass | MergePass) => [`sequence ${pass.readSequence}`, `work ${pass.readWork}`];

  const dispatches = passes.map((pass): Dispatch => {
    if (pass.kind === 'presort') {
      return {
        kernel: presortKernel(format),
        buffers: [...columns, `sequence ${pass.writeSequence}`],
        parameters: [],
        extent: perRun(pass.blockSize, sizesFrom(1), 'invocation'),
        bytesPerKey: columnBytes(format) + item,
      };
    }
    if (pass.kind === 'merge') {
      return {
        kernel: finalMerge,
        buffers: [...sources(pass), `sequence ${1 - pass.readSequence}`],
        parameters: [...levelWords(pass.level), pass.stage, ...subtreeWords(pass)],
        extent: perTree(pass.level, 2 ** pass.stage),
        bytesPerKey: (pass.stage === 0 ? item : node) + item,
      };
    }
    const operations = operationsOf(pass, size / 2 ** pass.level);
    const instances = operations.reduce((sum, { stage }) => sum + 2 ** stage, 0);
    return {
      kernel: phases,
      buffers: [...sources(pass), `work ${1 - pass.readWork}`, 'pointers'],
      parameters: [...levelWords(pass.level), operations.length, 0, 0, 0, ...operations.flatMap(({ words }) => words)],
      extent: perTree(pass.level, instances),
      bytesPerKey: (instances * (4 * node + 16)) / 2 ** pass.level,
    };
  });

  // Which sequence buffer holds the result depends on the level at which the count stops.
  const sideAfter = (bits: number) => {
    const last = passes.findLast((pass) => pass.kind === 'merge' && pass.level <= bits);
    return last?.kind === 'merge' ? 1 - last.readSequence : 0;
  };
  for (const side of [0, 1]) {
    const sizes = sizesWhere((bits) => sideAfter(bits) === side);
    const buffers = [`sequence ${side}`, ...columns];
    const bytesPerKey = item + columnBytes(format);
    dispatches.push({ kernel: finish, buffers, parameters: [], extent: perRun(1, sizes, 'invocation'), bytesPerKey });
  }

  const [sequence, work] = [size * item, Math.max(1, workNodes) * node];
  const streams = { 'sequence 0': sequence, 'sequence 1': sequence, 'work 0': work, 'work 1': work };
  return { dispatches, scratch: { ...streams, pointers: 4 * pointerCount } };
}
