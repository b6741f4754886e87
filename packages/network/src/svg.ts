import { requireInteger, requireOptions, wrongType } from './checks.ts';
import { type Comparator, type Network, requireNetwork, type Step } from './network.ts';
import { stepComparators } from './steps.ts';

/** Options for {@link networkToSvg}. */
export interface SvgOptions {
  /** The drawing's accessible name. The default gives the network's size. */
  readonly title?: string;
  /** The position of a step to shade, from 0. */
  readonly highlight?: number;
}

/** Past these sizes a drawing is megabytes of lines that nobody can read. */
const MAX_DRAWN = { inputs: 1024, comparatorCount: 50_000 };
/** Distances in pixels. */
const GAP = { wire: 20, column: 10, step: 12, stage: 12, margin: 14 };
/** Mid tones with a contrast of 3:1 or more on white and on near-black, so that no style sheet is needed. */
const COLOR = { wire: '#808890', ascending: '#2f81f7', descending: '#d9640d', highlight: '#808890' };

const wireY = (index: number) => GAP.margin + index * GAP.wire;
const stageOf = (step: Step) => (step.kind === 'listed' ? 0 : step.stage);
const escapeXml = (text: string) => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** Spreads a step's comparators over the fewest columns in which none overlap. */
function packColumns(comparators: Iterable<Comparator>): Comparator[][] {
  const columns: { bottom: number; members: Comparator[] }[] = [];
  for (const comparator of [...comparators].sort((a, b) => Math.min(...a) - Math.min(...b))) {
    let column = columns.find(({ bottom }) => bottom < Math.min(...comparator));
    if (!column) {
      column = { bottom: 0, members: [] };
      columns.push(column);
    }
    column.bottom = Math.max(...comparator);
    column.members.push(comparator);
  }
  return columns.map(({ members }) => members);
}

/** An arrow from a dot on the wire that gets the smaller item to the wire that gets the larger. */
function drawComparator([min, max]: Comparator, x: number): string {
  const direction = min < max ? 'ascending' : 'descending';
  const color = COLOR[direction];
  const neck = wireY(max) + (min < max ? -7 : 7);
  return (
    `<g class="${direction}" fill="${color}"><circle cx="${x}" cy="${wireY(min)}" r="2.5"/>` +
    `<path d="M${x} ${wireY(min)}V${neck}" stroke="${color}" stroke-width="1.5"/>` +
    `<path d="M${x} ${wireY(max)}L${x - 3.5} ${neck}h7z"/></g>`
  );
}

function requireDrawable(network: Network, options: SvgOptions): void {
  requireNetwork(network);
  requireOptions(options, ['title', 'highlight']);
  const { title, highlight } = options;
  if (title !== undefined && typeof title !== 'string') throw wrongType('title', 'a string', title);
  if (highlight !== undefined) requireInteger('highlight', highlight, 0, network.depth - 1);
  for (const measure of ['inputs', 'comparatorCount'] as const) {
    requireInteger(`To be drawn, network.${measure}`, network[measure], 0, MAX_DRAWN[measure]);
  }
}

/**
 * Draws a network of up to 1,024 inputs and 50,000 comparators as an SVG document. Index 0 is the top wire, and each
 * arrow points to where the larger item goes.
 *
 * The background is transparent and the colours suit light and dark pages. To restyle it, select the classes `wires`,
 * `step`, `highlight`, `ascending` and `descending`.
 */
export function networkToSvg(network: Network, options: SvgOptions = {}): string {
  requireDrawable(network, options);
  const { inputs, steps, depth, comparatorCount } = network;
  const title = escapeXml(
    options.title ?? `Network of ${inputs} inputs, ${depth} steps and ${comparatorCount} comparators`,
  );
  const height = wireY(Math.max(0, inputs - 1)) + GAP.margin;

  let x = GAP.margin;
  const drawnSteps = steps.map((step, index) => {
    if (index > 0 && stageOf(step) !== stageOf(steps[index - 1])) x += GAP.stage;
    const columns = packColumns(stepComparators(step, inputs));
    const left = x;
    const width = columns.length * GAP.column + GAP.step;
    x += width;
    const firstColumn = left + (GAP.step + GAP.column) / 2;
    const arrows = columns.flatMap((members, column) =>
      members.map((comparator) => drawComparator(comparator, firstColumn + column * GAP.column)),
    );
    const shade = `<rect class="highlight" x="${left}" width="${width}" height="${height}" rx="4" fill="${COLOR.highlight}" opacity="0.25"/>`;
    return `<g class="step">${index === options.highlight ? shade : ''}${arrows.join('')}</g>`;
  });

  const width = x + GAP.margin;
  const wires = Array.from({ length: inputs }, (_, index) => `M0 ${wireY(index)}H${width}`).join('');
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<title>${title}</title>`,
    `<path class="wires" d="${wires}" stroke="${COLOR.wire}"/>`,
    ...drawnSteps,
    '</svg>',
  ].join('\n');
}
