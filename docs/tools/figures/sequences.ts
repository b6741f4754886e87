import { bitonicSplit } from '@bitonic/network';
import { drawing, element, label } from './svg.ts';

/** A bitonic sequence as bars, before and after a half-cleaner. */
export function drawSplit(sequence: readonly number[]): string {
  const { lower, upper } = bitonicSplit(sequence);
  const [bar, unit, gap] = [16, 6, 56];
  const floor = unit * Math.max(...sequence) + 4;
  const panel = bar * sequence.length;
  const bars = (items: readonly number[], left: number) =>
    items.map((item, index) => {
      const box = { x: left + bar * index, y: floor - unit * item, width: bar - 3, height: unit * item, rx: 2 };
      return element('rect', { ...box, class: lower.includes(item) ? 'first' : 'second' });
    });
  const right = panel + gap;
  return drawing(right + panel, floor + 24, [
    ...bars(sequence, 0),
    label(panel / 2, floor + 14, 'bitonic'),
    label(panel + gap / 2, floor / 2, '→'),
    ...bars([...lower, ...upper], right),
    label(right + panel / 4, floor + 14, 'L'),
    label(right + (3 * panel) / 4, floor + 14, 'U'),
  ]);
}
