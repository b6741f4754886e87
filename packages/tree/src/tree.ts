// The bitonic tree of Bilardi and Nicolau, as Zachmann describes it.
import { requireCopyable, requireItems, wrongType } from '@bitonic/network/internal';
import { blockRoot, blockSpare, childDistance, levelsFor } from './shape.ts';

/**
 * A sequence as a perfect binary tree and one spare node. Read in order, with the spare last, the nodes give the
 * sequence. Nodes are numbers that index three typed arrays, which share one buffer.
 *
 * When the length is not a power of two, the nodes from `items.length` up are virtual padding that follows every item.
 * They are not stored and never change.
 */
export interface BitonicTree<T> {
  /** The items, in their first order. They never move. */
  readonly items: readonly T[];
  /** ⌈lg items.length⌉. With its spare and its padding the tree has 2^levels nodes. */
  readonly levels: number;
  /** The root, or −1 if there are fewer than two items. */
  readonly root: number;
  /** The node that holds the end of the sequence. */
  readonly spare: number;
  /** For each node, the index in `items` of the item that it holds. */
  readonly values: Uint32Array;
  /** For each node, its left child or −1. */
  readonly left: Int32Array;
  /** For each node, its right child or −1. */
  readonly right: Int32Array;
}

/** The link of a leaf. */
export const NO_NODE = -1;

/** A tree over an array that the caller will not change. Node 0 holds item `start`, and the others follow in a ring. */
export function treeOver<T>(items: readonly T[], start = 0): BitonicTree<T> {
  const { length } = items;
  const levels = levelsFor(length);
  const spare = blockSpare(levels, 0);
  const buffer = new ArrayBuffer(12 * length);
  const values = new Uint32Array(buffer, 0, length);
  const left = new Int32Array(buffer, 4 * length, length);
  const right = new Int32Array(buffer, 8 * length, length);
  for (let node = 0; node < length; node++) {
    const distance = node === spare ? 0 : childDistance(node);
    values[node] = (start + node) % length;
    left[node] = distance === 0 ? NO_NODE : node - distance;
    right[node] = distance === 0 ? NO_NODE : node + distance;
  }
  return { items, levels, root: levels === 0 ? NO_NODE : blockRoot(levels, 0), spare, values, left, right };
}

/** Checks and copies items that are only read. */
export function copyItems<T>(items: ArrayLike<T>): T[] {
  requireItems('items', items);
  requireCopyable('items', items.length);
  return Array.from(items);
}

/**
 * The bitonic tree of any sequence, in which node `i` holds item `i`. It copies `items` and compares nothing.
 *
 * @throws RangeError if there are more than 100 million items.
 */
export function buildTree<T>(items: ArrayLike<T>): BitonicTree<T> {
  return treeOver(copyItems(items));
}

/** Throws unless `tree` has the shape of a tree. */
export function requireTree(tree: BitonicTree<unknown>): void {
  if (!Array.isArray(tree?.items) || !tree.values) throw wrongType('tree', 'the result of buildTree', tree);
}

/** The left child of an inner node, which may be virtual. */
export function leftChild({ left }: BitonicTree<unknown>, node: number): number {
  return node < left.length ? left[node] : node - childDistance(node);
}

/** Visits the nodes that hold items, in the order of the sequence. The spare has depth 0, like the root. */
export function visitInOrder(tree: BitonicTree<unknown>, visit: (node: number, depth: number) => void): void {
  const { length } = tree.items;
  const descend = (node: number, depth: number) => {
    const inner = depth + 1 < tree.levels;
    if (inner) descend(leftChild(tree, node), depth + 1);
    if (node >= length) return;
    visit(node, depth);
    if (inner) descend(tree.right[node], depth + 1);
  };
  if (tree.root !== NO_NODE) descend(tree.root, 0);
  if (tree.spare < length) visit(tree.spare, 0);
}

/** The indices of the items, in the order of the sequence. */
export function treeOrder(tree: BitonicTree<unknown>): Uint32Array {
  const order = new Uint32Array(tree.items.length);
  let position = 0;
  visitInOrder(tree, (node) => {
    order[position++] = tree.values[node];
  });
  return order;
}

/** The sequence that a tree now holds: its items in order, and then the spare's. */
export function traverseTree<T>(tree: BitonicTree<T>): T[] {
  requireTree(tree);
  return Array.from(treeOrder(tree), (index) => tree.items[index]);
}
