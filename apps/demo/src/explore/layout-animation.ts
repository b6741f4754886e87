// Keys moving between processors, with the address bits that decide where each one goes.
import { type Layout, type Remap, type RemapPlan, toRelative } from '@bitonic/layout';
import { createRandom } from '@bitonic/testkit';
import { h, isSmallScreen, svg } from '../ui/dom.ts';
import { counted, formatCount } from '../ui/format.ts';
import { ease, mix, range } from '../ui/numbers.ts';
import { scroller } from '../ui/parts.ts';
import type { StepAnimation } from './player.ts';
import { colorAt, figure, moveTo } from './values.ts';

const MOST_DRAWN = 1024;
const LABEL_WIDTH = 38;

/** Every address, or one from each of MOST_DRAWN equal stretches. A fixed stride would never set the low bits. */
function drawnAddresses(keys: number): number[] {
  const stretch = Math.max(1, keys / MOST_DRAWN);
  const random = createRandom(1);
  return range(keys / stretch).map((index) => index * stretch + random.below(stretch));
}

function bitCells({ pattern }: Layout, before: Layout): HTMLElement[] {
  return [...pattern].map((letter, place) => {
    const changed = letter !== before.pattern[place] ? ' changed' : '';
    return h('span', { class: (letter === 'P' ? 'processor' : 'local') + changed }, letter);
  });
}

function describe({ exchange, layout, bitsChanged, volume, messages, steps }: Remap): string {
  const what = exchange
    ? 'Partners swap copies of all their keys, and the layout stays.'
    : `This remap changes ${counted(bitsChanged, 'bit')} (${layout.kind} layout).`;
  const traffic = `${counted(volume, 'key')} in ${counted(messages, 'message')}`;
  return `${what} A processor sends ${traffic}, then runs ${counted(steps.length, 'step')} on its own.`;
}

export function layoutAnimation({ keys, processors, keysPerProcessor, start, remaps }: RemapPlan): StepAnimation {
  const layouts = [start, ...remaps.map(({ layout }) => layout)];
  const width = isSmallScreen() ? 400 : 800;
  const rowHeight = Math.max(12, Math.min(44, 368 / processors));
  const addresses = drawnAddresses(keys);
  const trackWidth = width - LABEL_WIDTH - 8;
  const slot = trackWidth / keysPerProcessor;
  const cellWidth = Math.max(3, slot - 2);

  const rows = range(processors).flatMap((processor) => {
    const y = processor * rowHeight;
    const fontSize = Math.min(12, rowHeight - 2);
    return [
      svg('rect', {
        class: 'band',
        x: LABEL_WIDTH - 4,
        y: y + 0.5,
        width: trackWidth + 10,
        height: rowHeight - 1,
        rx: 4,
      }),
      svg('text', { class: 'label', x: 15, y: y + rowHeight / 2, style: `font-size: ${fontSize}px` }, `P${processor}`),
    ];
  });
  const cells = addresses.map((address) => {
    const box = svg('rect', { y: 2, width: cellWidth, height: rowHeight - 4, rx: 2, fill: colorAt(address / keys) });
    const roomForText = cellWidth >= 21 && rowHeight >= 18;
    const text = roomForText
      ? [svg('text', { x: cellWidth / 2, y: rowHeight / 2, 'font-size': 11 }, `${address}`)]
      : [];
    return svg('g', { class: 'token' }, box, ...text);
  });
  const places = layouts.map((layout) => addresses.map((address) => toRelative(layout, address)));

  const bits = h('div', { class: 'bits' });
  const label = `${formatCount(keys)} keys on ${processors} processors, coloured by address`;
  const sample = keys > MOST_DRAWN ? ` A sample of ${formatCount(MOST_DRAWN)} keys is drawn.` : '';
  const picture = h(
    'div',
    { class: 'stack' },
    h(
      'div',
      { class: 'address' },
      bits,
      h('p', { class: 'hint' }, `Address bits: P picks the processor, L the place on it.${sample}`),
    ),
    scroller('The processors', figure(label, width, processors * rowHeight, ...rows, ...cells)),
  );

  return {
    picture,
    steps: remaps.length,
    draw(step, share) {
      const previous = Math.max(0, step - 1);
      const moved = ease(share, 0.05, 0.8);
      const remap: Remap | undefined = remaps[step - 1];
      for (const [index, cell] of cells.entries()) {
        const [from, to] = [places[previous][index], places[step][index]];
        // In an exchange each key visits the partner and comes back.
        const row = remap?.exchange
          ? mix(from.processor, from.processor ^ remap.groups.mask, 1 - Math.abs(1 - 2 * moved))
          : mix(from.processor, to.processor, moved);
        moveTo(cell, LABEL_WIDTH + mix(from.local, to.local, moved) * slot, row * rowHeight);
      }
      bits.replaceChildren(...bitCells(layouts[step], layouts[previous]));
    },
    caption(step) {
      if (step > 0) return describe(remaps[step - 1]);
      return `Each processor starts by sorting its own ${counted(keysPerProcessor, 'key')}. Colour shows a key's address.`;
    },
  };
}
