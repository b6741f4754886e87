// Greß and Zachmann's GPU-ABiSort: the kernels that apply a StreamPlan of @bitonic/tree, whose types are their contract.
import { bitonicMerger, bitonicNetwork } from '@bitonic/network';
import { columnsIn, columnsOut, type ItemFormat, itemType, loadItem, storeItem } from './items.ts';
import { type Kernel, kernel, lines, reads, unroll, writes } from './kernel.ts';
import { networkFunction, registers } from './registers.ts';

/** The published sizes of the blocks that a network sorts first, and of those that it merges last. */
export const BLOCKS = { presort: 8, finalMerge: 16 } as const;

/** What an operation of a phases pass does. */
export const OPERATION = { root: 0, descend: 1, carry: 2 } as const;

/** More than the phases and carries of any pass for 2^30 items. */
const MAX_OPERATIONS = 31;

const NODES = `
struct Node {
  item: Item,
  left: u32,
  right: u32,
}

struct Level {
  // Trees of 2^level items are being merged.
  level: u32,
  // The address of the first node of the sequence stream.
  size: u32,
}

// Trees that would hold only padding are never merged.
fn treeCount(level: u32) -> u32 {
  return ((job.count - 1u) >> level) + 1u;
}

fn readNode(level: Level, address: u32) -> Node {
  if (address < level.size) {
    return workIn[address];
  }
  let position = address - level.size;
  let distance = ((position + 1u) & ~position) >> 1u;
  var item = padding(position);
  if (position >> (level.level - 1u) < treeCount(level.level - 1u)) {
    item = sequenceIn[position];
  }
  return Node(item, address - distance, address + distance);
}`;

const PHASES = `
struct Operation {
  kind: u32,
  // Each tree has 2^stage instances.
  stage: u32,
  writeBase: u32,
  nextBase: u32,
  pointerBase: u32,
  roots: u32,
  spares: u32,
  stride: u32,
}

struct Params {
  level: Level,
  @align(16) @size(16) operationCount: u32,
  operations: array<Operation, ${MAX_OPERATIONS}>,
}

fn runInstance(operation: Operation, instance: u32) {
  let own = operation.pointerBase + 2u * instance;
  let written = operation.writeBase + 2u * instance;
  var addresses = vec2u(operation.roots, operation.spares) + instance * operation.stride;
  if (operation.kind == ${OPERATION.descend}u) {
    addresses = vec2u(pointers[own], pointers[own + 1u]);
  }
  var p = readNode(params.level, addresses.x);
  var q = readNode(params.level, addresses.y);
  let descends = ((instance >> operation.stage) & 1u) == 1u;
  let swaps = operation.kind != ${OPERATION.carry}u && precedes(q.item, p.item) != descends;
  let atRoot = operation.kind == ${OPERATION.root}u;
  if (swaps) {
    let old = p;
    p = Node(q.item, select(q.left, old.right, atRoot), select(old.right, old.left, atRoot));
    q = Node(old.item, select(old.left, q.left, atRoot), q.right);
  }
  if (operation.nextBase != 0u) {
    // The next phase moves two children, and their parents cannot be written again by then.
    let moved = operation.nextBase + 2u * instance;
    var next = vec2u(p.left, p.right);
    if (!atRoot) {
      next = select(vec2u(p.left, q.left), vec2u(p.right, q.right), swaps);
      p = Node(p.item, select(moved, p.left, swaps), select(p.right, moved, swaps));
      q = Node(q.item, select(moved + 1u, q.left, swaps), select(q.right, moved + 1u, swaps));
    }
    pointers[own] = next.x;
    pointers[own + 1u] = next.y;
  }
  workOut[written] = p;
  workOut[written + 1u] = q;
}

// The instances of all the operations lie end to end.
fn run(group: u32, lane: u32) {
  let trees = treeCount(params.level.level);
  var instance = group * LANES + lane;
  var index = 0u;
  while (index < params.operationCount && instance >= trees << params.operations[index].stage) {
    instance -= trees << params.operations[index].stage;
    index++;
  }
  if (index < params.operationCount) {
    runInstance(params.operations[index], instance);
  }
}`;

const FINISH = `
fn run(group: u32, lane: u32) {
  let index = group * LANES + lane;
  if (index < job.count) {
    var item = sequenceIn[index];
    // Only a comparator that contradicts itself leaves padding here. Following the ranks finds the item displaced.
    while (item.value >= job.count) {
      item = sequenceIn[item.value];
    }
    storeItem(index, item);
  }
}`;

const storeBlock = (size: number) => `
fn storeBlock(instance: u32, descends: bool) {
  let start = instance * REGISTERS;
  let reverse = select(0u, REGISTERS - 1u, descends);
  ${unroll(size, (index) => `sequenceOut[start + (${index}u ^ reverse)] = registers[${index}];`)}
}`;

/** An invocation sorts one block of the input into the sequence stream. */
export function presortKernel(format: ItemFormat): Kernel {
  const size = BLOCKS.presort;
  const pass = `
fn run(group: u32, lane: u32) {
  let instance = group * LANES + lane;
  if (instance * REGISTERS >= job.count) {
    return;
  }
  ${unroll(size, (index) => `registers[${index}] = loadItem(instance * REGISTERS + ${index}u, 0u);`)}
  sortBlock();
  storeBlock(instance, (instance & 1u) == 1u);
}`;
  const network = registers(size) + networkFunction('sortBlock', bitonicNetwork(size).steps, size);
  const parts = [itemType(format), loadItem(format, 'In'), network, storeBlock(size), pass];
  return kernel('abisort presort', [...columnsIn(format), writes('sequenceOut', 'Item')], ...parts);
}

const streamsIn = () => [reads('sequenceIn', 'Item'), reads('workIn', 'Node')];

/** An invocation runs one instance of one phase, or carries two nodes across. */
export function phasesKernel(format: ItemFormat): Kernel {
  const bindings = [...streamsIn(), writes('workOut', 'Node'), writes('pointers')];
  return kernel('abisort phases', bindings, itemType(format), NODES, PHASES);
}

/** The lines that gather the subtree at `address` into the `span - 1` registers round `middle`. */
function gatherLines(address: string, middle: number, span: number): string[] {
  if (span < 2) return [];
  return [
    `let node${middle} = readNode(params.level, ${address});`,
    `registers[${middle}] = node${middle}.item;`,
    ...gatherLines(`node${middle}.left`, middle - span / 4, span / 2),
    ...gatherLines(`node${middle}.right`, middle + span / 4, span / 2),
  ];
}

/** An invocation ends a level for one subtree: it gathers the items in order and merges them by network. */
export function finalMergeKernel(format: ItemFormat): Kernel {
  const size = BLOCKS.finalMerge;
  const pass = `
struct Params {
  level: Level,
  @align(16) stage: u32,
  roots: u32,
  spares: u32,
  stride: u32,
}

fn gather(root: u32, spare: u32) {
  ${lines(gatherLines('root', size / 2 - 1, size))}
  registers[REGISTERS - 1u] = readNode(params.level, spare).item;
}

fn run(group: u32, lane: u32) {
  let instance = group * LANES + lane;
  if (instance < treeCount(params.level.level) << params.stage) {
    gather(params.roots + instance * params.stride, params.spares + instance * params.stride);
    mergeBlock();
    storeBlock(instance, ((instance >> params.stage) & 1u) == 1u);
  }
}`;
  const network = registers(size) + networkFunction('mergeBlock', bitonicMerger(size).steps, size);
  const parts = [itemType(format), NODES, network, storeBlock(size), pass];
  return kernel('abisort merge', [...streamsIn(), writes('sequenceOut', 'Item')], ...parts);
}

/** Writes the sorted sequence back to the columns. */
export function finishKernel(format: ItemFormat): Kernel {
  const bindings = [reads('sequenceIn', 'Item'), ...columnsOut(format)];
  return kernel('abisort finish', bindings, itemType(format), storeItem(format), FINISH);
}
