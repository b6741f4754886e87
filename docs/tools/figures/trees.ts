import { mergeSchedule, type TreeNode, traceMerge } from '@bitonic/tree';
import { drawing, element, label } from './svg.ts';

const GAP = { across: 36, down: 34, panel: 36 };

/** Nodes stand in sequence order. `marked` ones are filled. */
function drawTree(nodes: readonly TreeNode<number>[], marked: readonly number[], title: string): string[] {
  const places = new Map(
    nodes.map(({ node, depth }, position) => [node, { x: (position + 0.5) * GAP.across, y: 38 + depth * GAP.down }]),
  );
  const edges = nodes.slice(0, -1).flatMap(({ node, left, right }) =>
    [left, right].flatMap((child) => {
      const [from, to] = [places.get(node), places.get(child)];
      return from && to ? [element('path', { class: 'edge', d: `M${from.x} ${from.y}L${to.x} ${to.y}` })] : [];
    }),
  );
  const discs = [...places].flatMap(([node, { x, y }], position) => [
    element('circle', { cx: x, cy: y, r: 12, class: marked.includes(node) ? 'second tint' : 'plain' }),
    label(x, y, nodes[position].item),
  ]);
  return [label((nodes.length * GAP.across) / 2, 10, title), ...edges, ...discs];
}

/** The phases of the first split of a merge, and its result, two to a row. */
export function drawSplitPhases(items: readonly number[]): string {
  const steps = [...traceMerge(items, undefined, { overlapped: false })].filter(
    ({ comparisons }) => comparisons[0].stage === 0,
  );
  const panels = steps.map(({ before, comparisons: [{ phase, p, q, swapped }] }) =>
    drawTree(before, [p, q], `phase ${phase}: ${swapped ? 'swap' : 'no swap'}`),
  );
  panels.push(drawTree(steps[steps.length - 1].after, [], 'after the split'));
  const width = items.length * GAP.across + GAP.panel;
  const height = steps.length * GAP.down + 34;
  const placed = panels.map((parts, index) =>
    element('g', { transform: `translate(${(index % 2) * width} ${(index >> 1) * height})` }, parts),
  );
  return drawing(2 * width - GAP.panel, Math.ceil(panels.length / 2) * height - 10, placed);
}

/** The phases of a merge by stage and step, in sequence and overlapped. */
export function drawSchedules(length: number): string {
  const [cell, left] = [28, 64];
  const height = (Math.log2(length) + 1.5) * cell;
  const schedules = [false, true].map((overlapped) => mergeSchedule(length, { overlapped }));
  const panels = schedules.map((steps, index) => {
    const boxes = steps.flatMap(({ phases }, step) =>
      phases.flatMap(({ stage, phase }) => {
        const [x, y] = [left + step * cell, (stage + 1) * cell];
        return [
          ...(phase === 0 ? [label(0, y + 12, `stage ${stage}`, 'start')] : []),
          element('rect', { x, y, width: 24, height: 24, rx: 4, class: `${index ? 'second' : 'first'} tint` }),
          label(x + 12, y + 12, phase),
        ];
      }),
    );
    const title = label(left, 12, `${index ? 'overlapped' : 'in sequence'}: ${steps.length} steps`, 'start');
    return element('g', { transform: `translate(0 ${index * height})` }, [title, ...boxes]);
  });
  return drawing(left + schedules[0].length * cell, 2 * height - cell / 2, panels);
}
