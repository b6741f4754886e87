import { expect, test } from 'vitest';
import { buildTree, formatTree, inspectTree, splitTree, traverseTree } from '../src/index.ts';
import { upTo } from './helpers.ts';

test('a fresh tree has node i at position i, in three views of one buffer', () => {
  const tree = buildTree([...'abcdefgh']);
  expect(tree).toMatchObject({ levels: 3, root: 3, spare: 7 });
  expect([...tree.left]).toEqual([-1, 0, -1, 1, -1, 4, -1, -1]);
  expect([...tree.right]).toEqual([-1, 2, -1, 5, -1, 6, -1, -1]);
  expect(new Set([tree.values.buffer, tree.left.buffer, tree.right.buffer]).size).toBe(1);
});

test('traversal gives back a sequence of any length, and so do the links that inspection reports', () => {
  for (const length of upTo(70)) {
    const tree = buildTree(upTo(length));
    const nodes = inspectTree(tree);
    const under = (node) =>
      node === -1 ? [] : [...under(nodes[node].left), nodes[node].item, ...under(nodes[node].right)];
    expect(traverseTree(tree)).toEqual(upTo(length));
    expect([...under(tree.root), ...(tree.spare < length ? [nodes[tree.spare].item] : [])]).toEqual(upTo(length));
  }
});

test('a tree keeps its own copy of the items, and can be cloned', () => {
  const items = [1, 3, 2, 0];
  const tree = buildTree(items);
  items.fill(9);
  expect(traverseTree(splitTree(structuredClone(tree)))).toEqual([1, 0, 2, 3]);
  expect(traverseTree(tree)).toEqual([1, 3, 2, 0]);
});

test('a tree is formatted with a line for each depth', () => {
  expect(formatTree(buildTree([1, 3, 5, 70, 6, 4, 2, 0])).split('\n')).toEqual([
    '      70       [0]',
    '  3        4',
    '1   5    6   2',
  ]);
  expect([[], [7]].map((items) => formatTree(buildTree(items)))).toEqual(['', '[7]']);
});
