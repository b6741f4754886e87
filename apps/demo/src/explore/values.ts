// The values that the explorers sort, and how one is drawn.
import type { Option } from '../ui/controls.ts';
import { svg } from '../ui/dom.ts';
import { mix, range } from '../ui/numbers.ts';

export type Arrangement = 'shuffled' | 'reversed' | 'bitonic';

export const ARRANGEMENTS: Option<Arrangement>[] = [
  ['shuffled', 'Shuffled'],
  ['reversed', 'Reversed'],
  ['bitonic', 'Bitonic'],
];

/** The numbers from 1 to `count`. */
export function arrange(count: number, arrangement: Arrangement): number[] {
  const values: number[] = [];
  for (const placed of range(count)) {
    // Putting each larger value at one end or the other makes a sequence that falls and then rises.
    const places = {
      shuffled: Math.floor(Math.random() * (placed + 1)),
      reversed: 0,
      bitonic: Math.random() < 0.5 ? 0 : placed,
    };
    values.splice(places[arrangement], 0, placed + 1);
  }
  return values;
}

/** From teal for the least (0) through violet to amber for the greatest (1). Dark text is legible on all of them. */
export function colorAt(share: number): string {
  return `oklch(0.77 0.14 ${mix(185, 440, share).toFixed(1)})`;
}

export function valueToken(value: number, count: number, radius: number): SVGGElement {
  const disc = svg('circle', { r: radius, fill: colorAt((value - 1) / (count - 1)) });
  return svg('g', { class: 'token' }, disc, svg('text', { 'font-size': radius }, String(value)));
}

export function moveTo(element: SVGElement, x: number, y: number): void {
  element.setAttribute('transform', `translate(${x.toFixed(2)} ${y.toFixed(2)})`);
}

/** A drawing that scales with the page, but only so far that its text stays legible. */
export function figure(label: string, width: number, height: number, ...children: SVGElement[]): SVGSVGElement {
  const style = `min-width: ${Math.round(0.72 * width)}px; max-width: ${Math.round(1.35 * width)}px`;
  return svg('svg', { viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': label, style }, ...children);
}
