import { type BitonicTree, leftChild, NO_NODE, requireTree, visitInOrder } from './tree.ts';

/** V8's longest string has a little under 2^29 characters. */
const MAX_TEXT_LENGTH = 500_000_000;

/** One node of a tree, with what it takes to draw it. */
export interface TreeNode<T> {
  /** The node's number. It keeps it when a swap of pointers moves it. */
  readonly node: number;
  /** The item that it holds. */
  readonly item: T;
  /** That item's index in the tree's `items`. It travels with the item. */
  readonly index: number;
  /** The links between it and the root. It is 0 for the root and for the spare. */
  readonly depth: number;
  /** The nearest node below it on the left that is not padding, or −1. */
  readonly left: number;
  /** The nearest node below it on the right that is not padding, or −1. */
  readonly right: number;
}

/**
 * The nodes of a tree in the order of its sequence, without the padding. To draw the tree, put each node at x = its
 * position in this array and y = its depth.
 */
export function inspectTree<T>(tree: BitonicTree<T>): TreeNode<T>[] {
  requireTree(tree);
  const skipPadding = (node: number, depth: number): number => {
    if (node < tree.items.length) return node;
    return depth + 1 < tree.levels ? skipPadding(leftChild(tree, node), depth + 1) : NO_NODE;
  };
  const nodes: TreeNode<T>[] = [];
  visitInOrder(tree, (node, depth) => {
    const index = tree.values[node];
    const right = skipPadding(tree.right[node], depth + 1);
    nodes.push({ node, item: tree.items[index], index, depth, left: tree.left[node], right });
  });
  return nodes;
}

/**
 * A tree as text: a line for each depth and a column for each item, with the spare in brackets.
 *
 * @throws RangeError if the text would have more than 500 million characters.
 */
export function formatTree(tree: BitonicTree<unknown>): string {
  const nodes = inspectTree(tree);
  const labels = nodes.map(({ node, item }) => (node === tree.spare ? `[${String(item)}]` : String(item)));
  const textLength = tree.levels * labels.reduce((width, label) => width + label.length + 1, 0);
  if (textLength > MAX_TEXT_LENGTH) {
    throw new RangeError(
      `The text of tree must have at most ${MAX_TEXT_LENGTH} characters; got ${textLength}. Use inspectTree.`,
    );
  }
  const line = (depth: number) =>
    labels.map((label, position) => (nodes[position].depth === depth ? label : ' '.repeat(label.length))).join(' ');
  return Array.from({ length: Math.max(1, tree.levels) }, (_, depth) => line(depth).trimEnd()).join('\n');
}
