// A stream machine on the CPU: the reference for the kernels that run a StreamPlan.
import {
  bitonicMerger,
  bitonicNetwork,
  type Compare,
  type Items,
  type Network,
  stepComparators,
} from '@bitonic/network';
import { checkedCompare, snapshot, wrongType } from '@bitonic/network/internal';
import { type Follows, stableOrder } from './order.ts';
import { otherSide } from './plan-stream.ts';
import { childDistance } from './shape.ts';
import type { MergePass, PhasesPass, PresortPass, StreamPhase, StreamPlan, Strided } from './stream-plan.ts';

interface StreamNode {
  value: number;
  left: number;
  right: number;
}

/** A value is an index into the input. The buffers start with holes, so that a read before any write is caught. */
interface Machine {
  readonly size: number;
  readonly sequences: readonly [number[], number[]];
  readonly work: readonly [StreamNode[], StreamNode[]];
  readonly pointers: Uint32Array;
  readonly follows: Follows;
}

const addressOf = ({ base, stride }: Strided, instance: number) => base + instance * stride;
const descends = (instance: number, stage: number) => ((instance >> stage) & 1) === 1;

/** A copy of the node at any address. Reads may go anywhere. */
function readNode({ size, sequences, work }: Machine, pass: PhasesPass | MergePass, address: number): StreamNode {
  if (address >= size) {
    const distance = childDistance(address - size);
    return { value: sequences[pass.readSequence][address - size], left: address - distance, right: address + distance };
  }
  const node = work[pass.readWork][address];
  if (!node) throw new RangeError(`plan reads node ${address} before writing it; use a plan from planStream.`);
  return { ...node };
}

/** The only way to write a stream: consecutive elements, from an address that is fixed before any is worked out. */
function writeLinear<T>(buffer: T[], base: number, elements: readonly T[]): void {
  if (base + elements.length > buffer.length) {
    throw new RangeError(`plan writes past the end of a buffer of ${buffer.length}; use a plan from planStream.`);
  }
  for (const [offset, element] of elements.entries()) buffer[base + offset] = element;
}

/** A function that runs `network` on a block of values and returns the block. */
function blockKernel({ steps, inputs }: Network, follows: Follows): (block: number[], descending: boolean) => number[] {
  const comparators = steps.flatMap((step) => [...stepComparators(step, inputs)]);
  return (block, descending) => {
    for (const [min, max] of comparators) {
      if (follows(block[min], block[max]) !== descending) [block[min], block[max]] = [block[max], block[min]];
    }
    return block;
  };
}

function runPresort(machine: Machine, { instances, blockSize, writeSequence }: PresortPass): void {
  const sortBlock = blockKernel(bitonicNetwork(blockSize), machine.follows);
  for (let instance = 0; instance < instances; instance++) {
    const start = instance * blockSize;
    const block = Array.from({ length: blockSize }, (_, offset) => start + offset);
    writeLinear(machine.sequences[writeSequence], start, sortBlock(block, descends(instance, 0)));
  }
}

/** One instance of a phase. Returns the two nodes to write. */
function phaseKernel(machine: Machine, pass: PhasesPass, phase: StreamPhase, instance: number): StreamNode[] {
  const { pointers, follows } = machine;
  const own = phase.pointerBase + 2 * instance;
  const atRoot = phase.phase === 0;
  const p = readNode(machine, pass, atRoot ? addressOf(phase.roots, instance) : pointers[own]);
  const q = readNode(machine, pass, atRoot ? addressOf(phase.spares, instance) : pointers[own + 1]);
  const outOfOrder = follows(p.value, q.value) !== descends(instance, phase.stage);
  if (outOfOrder) {
    [p.value, q.value] = [q.value, p.value];
    if (atRoot) [p.left, p.right] = [p.right, p.left];
    else [p.left, q.left] = [q.left, p.left];
  }
  if (phase.nextBase === 0) return [p, q];
  if (atRoot) {
    pointers.set([p.left, p.right], own);
  } else {
    const way = outOfOrder ? 'right' : 'left';
    pointers.set([p[way], q[way]], own);
    // The next phase will move these two children, and their parents cannot be reached again by then.
    p[way] = phase.nextBase + 2 * instance;
    q[way] = p[way] + 1;
  }
  return [p, q];
}

function runPhases(machine: Machine, pass: PhasesPass): void {
  const output = machine.work[otherSide(pass.readWork)];
  for (const { base, length } of pass.carries) {
    writeLinear(output, base, machine.work[pass.readWork].slice(base, base + length));
  }
  for (const phase of pass.phases) {
    for (let instance = 0; instance < phase.instances; instance++) {
      writeLinear(output, phase.writeBase + 2 * instance, phaseKernel(machine, pass, phase, instance));
    }
  }
}

function runMerge(machine: Machine, pass: MergePass): void {
  const mergeBlock = blockKernel(bitonicMerger(pass.blockSize), machine.follows);
  const output = machine.sequences[otherSide(pass.readSequence)];
  for (let instance = 0; instance < pass.instances; instance++) {
    const block: number[] = [];
    const gather = (address: number, span: number) => {
      const { value, left, right } = readNode(machine, pass, address);
      if (span > 2) gather(left, span / 2);
      block.push(value);
      if (span > 2) gather(right, span / 2);
    };
    gather(addressOf(pass.roots, instance), pass.blockSize);
    block.push(readNode(machine, pass, addressOf(pass.spares, instance)).value);
    writeLinear(output, instance * pass.blockSize, mergeBlock(block, descends(instance, pass.stage)));
  }
}

/**
 * Sorts `items` in place by interpreting a plan under the rules of a stream machine, and returns them. The sort is
 * stable. It exists to prove plans and to check kernels against: {@link adaptiveSort} is faster.
 */
export function runStream<T, A extends Items<T>>(plan: StreamPlan, items: A & Items<T>, compare?: Compare<T>): A {
  if (!Array.isArray(plan?.passes)) throw wrongType('plan', 'the result of planStream', plan);
  const copy = snapshot<T>(items);
  const { length, size, workNodes } = plan;
  if (items.length !== length) {
    throw new RangeError(
      `items has length ${items.length} but the plan is for ${length}; use planStream(${items.length}).`,
    );
  }
  const itemFollows = stableOrder(copy.items, checkedCompare(compare));
  const machine: Machine = {
    size,
    sequences: [new Array(size), new Array(size)],
    work: [new Array(workNodes), new Array(workNodes)],
    pointers: new Uint32Array(plan.pointerCount),
    follows: (a, b) => (a < length && b < length ? itemFollows(a, b) : a > b),
  };
  for (const pass of plan.passes) {
    if (pass.kind === 'presort') runPresort(machine, pass);
    else if (pass.kind === 'phases') runPhases(machine, pass);
    else runMerge(machine, pass);
  }
  // A comparator that contradicts itself can leave padding among the items.
  copy.commit(machine.sequences[plan.resultSequence].filter((index) => index < length));
  return items;
}
