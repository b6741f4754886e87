import { bitonicSteps } from '@bitonic/network';
import { drawing, element, label } from './svg.ts';

/** Consecutive steps of the network that run with no movement of data, and the address bits that are local then. */
export interface Window {
  readonly steps: number;
  readonly localBits: readonly number[];
}

/** Each step of the network as a dot at its address bit, over the bits that its window holds. */
export function drawWindows(keys: number, windows: readonly Window[]): string {
  const steps = [...bitonicSteps(keys)];
  const bits = Math.log2(keys);
  const [left, gap] = [44, 4];
  const across = (680 - left - gap * windows.length) / steps.length;
  const down = Math.min(20, across * 2);
  const top = (bit: number) => (bits - 1 - bit) * down + 2;

  let done = 0;
  const parts = windows.flatMap((window, index) => {
    const x = left + done * across + index * gap;
    const own = steps.slice(done, done + window.steps);
    done += window.steps;
    const shade = { x, width: own.length * across, height: down, class: `${index % 2 ? 'second' : 'first'} wash` };
    return [
      ...window.localBits.map((bit) => element('rect', { ...shade, y: top(bit) })),
      ...own.map(({ bit }, step) =>
        element('circle', { cx: x + (step + 0.5) * across, cy: top(bit) + down / 2, r: Math.min(4, across / 2.5) }),
      ),
    ];
  });
  const ends = [0, bits - 1].map((bit) => label(0, top(bit) + down / 2, `bit ${bit}`, 'start'));
  return drawing(680, bits * down + 26, [...parts, ...ends, label(680, bits * down + 16, 'steps →', 'end')]);
}
