// The bitonic tree. In each step the items and pointers swap first, and then the subtrees slide to their new places.
import type { TracedComparison, TraceStep, TreeNode } from '@bitonic/tree';
import { isSmallScreen, setAttributes, svg } from '../ui/dom.ts';
import { counted } from '../ui/format.ts';
import { ease, mix } from '../ui/numbers.ts';
import { scroller } from '../ui/parts.ts';
import type { StepAnimation } from './player.ts';
import { colorAt, figure, moveTo, valueToken } from './values.ts';

type Nodes = readonly TreeNode<number>[];
type Point = readonly [x: number, y: number];

const RADIUS = 14;
const TOP = 56;
const LEVEL_GAP = 66;
const BARS_HEIGHT = 84;
const SIDES = ['left', 'right'] as const;

const between = (from: Point, to: Point, share: number): Point => [
  mix(from[0], to[0], share),
  mix(from[1], to[1], share),
];

/** A tree's nodes by number, each with its position in the sequence. */
function byNumber(nodes: Nodes) {
  return nodes.map((node, position) => ({ ...node, position })).sort((a, b) => a.node - b.node);
}

function describe({ level, comparisons, after }: TraceStep<number>, last: boolean): string {
  const swaps = comparisons.filter(({ swapped }) => swapped).length;
  const relinks = comparisons.filter(({ pointers }) => pointers !== 'none').length;
  const work = [
    counted(comparisons.length, 'comparison'),
    counted(swaps, 'value swap'),
    counted(relinks, 'pointer swap'),
  ];
  const values = after.map(({ item }) => item).join(' ');
  return `Merging trees of ${2 ** level}: ${work.join(', ')}. ${last ? 'Sorted' : 'Now'}: ${values}`;
}

/** The trace is of a power of two of items, so that every node keeps its depth and its number of children. */
export function treeAnimation(trace: readonly TraceStep<number>[]): StepAnimation {
  const start = trace[0].before;
  const steps = [{ level: 0, comparisons: [], before: start, after: start }, ...trace];
  const count = start.length;
  const width = Math.max(count * 28, isSmallScreen() ? 400 : 800);
  const columnWidth = width / count;
  const floor = TOP + (Math.log2(count) - 1) * LEVEL_GAP + 2 * RADIUS + BARS_HEIGHT;
  const columnX = (position: number) => (position + 0.5) * columnWidth;

  const links = start
    .flatMap((node) => SIDES.filter((side) => node[side] >= 0).map((side) => ({ node: node.node, side })))
    .map((link) => ({ ...link, line: svg('path', { class: 'link' }) }));
  const items = start.map(({ item }) => {
    const height = (item / count) * BARS_HEIGHT;
    const shape = { x: -0.36 * columnWidth, y: -height, width: 0.72 * columnWidth, height, rx: 3 };
    const bar = svg('rect', { ...shape, fill: colorAt((item - 1) / (count - 1)) });
    return { item, bar, token: valueToken(item, count, RADIUS) };
  });
  const marks = svg('g', { class: 'compared' });
  const spareLabel = svg('text', { class: 'label', x: columnX(count - 1) - 2, y: TOP + RADIUS + 16 }, 'spare');
  const layers = [
    spareLabel,
    ...links.map(({ line }) => line),
    marks,
    ...items.flatMap(({ bar, token }) => [bar, token]),
  ];

  return {
    picture: scroller('The tree', figure(`A bitonic tree of ${count} values`, width, floor + 2, ...layers)),
    steps: trace.length,
    draw(step, share) {
      const { comparisons } = steps[step];
      const [before, after] = [byNumber(steps[step].before), byNumber(steps[step].after)];
      const [swapping, sliding] = [ease(share, 0.15, 0.5), ease(share, 0.6, 0.95)];
      const places = before.map(({ position, depth }, node): Point => {
        return [columnX(mix(position, after[node].position, sliding)), TOP + depth * LEVEL_GAP];
      });

      for (const { node, side, line } of links) {
        const [was, is] = [before[node][side], after[node][side]];
        setAttributes(line, { d: `M${places[node]}L${between(places[was], places[is], swapping)}` });
        line.classList.toggle('swapped', was !== is);
      }
      for (const { item, token, bar } of items) {
        const [was, is] = [before, after].map((nodes) => nodes.findIndex((node) => node.item === item));
        const [x, y] = between(places[was], places[is], swapping);
        moveTo(token, x, y);
        moveTo(bar, x, floor);
      }
      const mark = ({ p, q }: TracedComparison) => {
        const [[px, py], [qx, qy]] = [places[p], places[q]];
        const arc = `M${px} ${py - RADIUS - 4}Q${(px + qx) / 2} ${Math.min(py, qy) - 62} ${qx} ${qy - RADIUS - 4}`;
        const ring = ([cx, cy]: Point) => svg('circle', { cx, cy, r: RADIUS + 4 });
        return [svg('path', { d: arc }), ring(places[p]), ring(places[q])];
      };
      marks.replaceChildren(...comparisons.flatMap(mark));
    },
    caption(step) {
      if (step > 0) return describe(steps[step], step === trace.length);
      return `Read from left to right, the tree is the sequence. Input: ${start.map(({ item }) => item).join(' ')}`;
    },
  };
}
