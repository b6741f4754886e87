// A network, with each value leaving a trail as it flows from left to right.
import { applySteps, type Comparator, type Network, stepComparators } from '@bitonic/network';
import { setAttributes, svg } from '../ui/dom.ts';
import { counted } from '../ui/format.ts';
import { ease, mix, range } from '../ui/numbers.ts';
import { scroller } from '../ui/parts.ts';
import type { StepAnimation } from './player.ts';
import { colorAt, figure, moveTo, valueToken } from './values.ts';

const RADIUS = 11;
const WIRE_GAP = 27;
const COLUMN_GAP = 11;
/** The room on either side of a step's comparators. A value changes wire within this distance of its comparator. */
const SWERVE = 24;
const MARGIN = 16;
const TOP = 42;

interface DrawnStep {
  readonly stage: number;
  readonly left: number;
  readonly right: number;
  readonly gates: readonly { readonly comparator: Comparator; readonly x: number }[];
  readonly swaps: number;
  /** The value on each wire after the step. */
  readonly values: readonly number[];
}

const wireY = (wire: number) => TOP + wire * WIRE_GAP;

/** Runs the network. Entry 0 is a step of no width that holds the input. */
function record(network: Network, input: readonly number[]): DrawnStep[] {
  const values = [...input];
  const steps: DrawnStep[] = [{ stage: 0, left: MARGIN, right: MARGIN, gates: [], swaps: 0, values: input }];
  for (const { step, swaps, index } of applySteps(network, values)) {
    const left = steps[index].right;
    // Comparators whose spans overlap go in different columns. This is the last wire in use in each.
    const filledTo: number[] = [];
    const comparators = [...stepComparators(step, input.length)].sort((a, b) => Math.min(...a) - Math.min(...b));
    const gates = comparators.map((comparator) => {
      const column = [...filledTo, -1].findIndex((wire) => wire < Math.min(...comparator));
      filledTo[column] = Math.max(...comparator);
      return { comparator, x: left + SWERVE + column * COLUMN_GAP };
    });
    const right = Math.max(left + SWERVE, ...gates.map(({ x }) => x)) + SWERVE;
    const stage = step.kind === 'listed' ? 1 : step.stage;
    steps.push({ stage, left, right, gates, swaps: swaps.length, values: [...values] });
  }
  return steps;
}

/** The heights at which a value enters and leaves a step, and where it crosses between them. */
function passage(steps: readonly DrawnStep[], step: number, value: number) {
  const [from, to] = [steps[Math.max(0, step - 1)], steps[step]].map(({ values }) => values.indexOf(value));
  const gate = steps[step].gates.find(({ comparator }) => comparator.includes(from));
  return { from: wireY(from), to: wireY(to), x: gate?.x ?? steps[step].left };
}

function drawTrail(steps: readonly DrawnStep[], value: number): SVGElement {
  // With its control points at thirds, the curve is exactly `ease`, which the value's token follows.
  const curves = steps.map(({ right }, step) => {
    const { from, to, x } = passage(steps, step, value);
    if (step === 0) return `M${right} ${to}`;
    if (from === to) return `H${right}`;
    return `H${x - SWERVE}C${x - SWERVE / 3} ${from} ${x + SWERVE / 3} ${to} ${x + SWERVE} ${to}H${right}`;
  });
  return svg('path', { d: curves.join(''), stroke: colorAt((value - 1) / (steps[0].values.length - 1)) });
}

function drawGates({ gates }: DrawnStep): SVGElement {
  const arrows = gates.map(({ comparator: [min, max], x }) => {
    const neck = wireY(max) + (min < max ? -7 : 7);
    const d = `M${x} ${wireY(min)}V${neck}h-3L${x} ${wireY(max)}L${x + 3} ${neck}h-3`;
    return svg('g', {}, svg('path', { d }), svg('circle', { cx: x, cy: wireY(min), r: 2 }));
  });
  return svg('g', { class: 'gates' }, ...arrows);
}

function drawStages(steps: readonly DrawnStep[], height: number): SVGElement[] {
  return range(steps[steps.length - 1].stage).flatMap((index) => {
    const own = steps.filter(({ stage }) => stage === index + 1);
    const [left, right] = [own[0].left, own[own.length - 1].right];
    return [
      svg('rect', { class: 'band', x: left + 2, width: right - left - 4, height, rx: 8 }),
      svg('text', { class: 'label', x: (left + right) / 2, y: 14 }, `Stage ${index + 1}`),
    ];
  });
}

export function networkAnimation(network: Network, input: readonly number[]): StepAnimation {
  const steps = record(network, input);
  const end = steps[network.depth].right;
  const [width, height] = [end + MARGIN, wireY(input.length) - 8];
  const reveal = svg('rect', { height });
  const gates = steps.map(drawGates);
  const tokens = input.map((value) => valueToken(value, input.length, RADIUS));
  const picture = scroller(
    'The network',
    figure(
      `A sorting network on ${input.length} wires`,
      width,
      height,
      svg('clipPath', { id: 'flowed' }, reveal),
      ...drawStages(steps, height),
      svg('path', { class: 'wires', d: input.map((_, wire) => `M${MARGIN} ${wireY(wire)}H${end}`).join('') }),
      ...gates,
      svg('g', { class: 'trails', 'clip-path': 'url(#flowed)' }, ...input.map((value) => drawTrail(steps, value))),
      ...tokens,
    ),
  );

  return {
    picture,
    steps: network.depth,
    draw(step, share) {
      const front = mix(steps[step].left, steps[step].right, share);
      setAttributes(reveal, { width: front });
      for (const [index, group] of gates.entries()) group.classList.toggle('done', index < step);
      for (const [index, value] of input.entries()) {
        const { from, to, x } = passage(steps, step, value);
        moveTo(tokens[index], front, mix(from, to, ease(front, x - SWERVE, x + SWERVE)));
      }
      picture.scrollLeft = (front / width) * picture.scrollWidth - picture.clientWidth / 2;
    },
    caption(step) {
      if (step === 0)
        return `Each arrow is a comparator, and points to where the larger value goes. Input: ${input.join(' ')}`;
      const { stage, gates, swaps, values } = steps[step];
      const outcome = step === network.depth ? 'Sorted' : 'Now';
      const work = `${counted(gates.length, 'comparator')} at once, ${counted(swaps, 'swap')}`;
      return `Stage ${stage} merges blocks of ${2 ** stage}: ${work}. ${outcome}: ${values.join(' ')}`;
    },
  };
}
