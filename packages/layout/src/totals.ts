// The traffic of a whole plan, on the processors that have most and least of it.
import type { Remap } from './remap.ts';

/**
 * When a remap moves bits within the processor number, a processor keeps a message only if the move leaves its number
 * as it was. Gives pairs [mask, shift]: it keeps one if `(number ^ number >> shift) & mask` is 0 for all of them.
 */
function keepingTests({ from, layout }: Remap): [mask: number, shift: number][] {
  const maskByShift = new Map<number, number>();
  layout.processorBits.forEach((bit, place) => {
    const before = from.processorBits.indexOf(bit);
    if (before < 0 || before === place) return;
    const shift = Math.abs(before - place);
    maskByShift.set(shift, (maskByShift.get(shift) ?? 0) | (1 << Math.min(before, place)));
  });
  return [...maskByShift].map(([shift, mask]) => [mask, shift]);
}

/**
 * The least and the greatest total that a processor sends. Processor 0 keeps a message at every remap. The busiest is
 * found by trying the others, because no processor need be the busiest at all remaps at once.
 *
 * @param weightOf What one message of a remap adds to the total.
 */
export function trafficRange(
  remaps: readonly Remap[],
  weightOf: (remap: Remap) => number,
): [least: number, most: number] {
  const ceiling = remaps.reduce((sum, remap) => sum + remap.messages * weightOf(remap), 0);
  const open = remaps
    .filter(({ groups }) => !groups.closed)
    .map((remap) => ({ weight: weightOf(remap), tests: keepingTests(remap) }));
  const mostKept = open.reduce((sum, { weight }) => sum + weight, 0);
  const processors = 2 ** (remaps[0]?.layout.processorBits.length ?? 0);
  let leastKept = mostKept;
  for (let processor = 1; processor < processors && leastKept > 0; processor++) {
    let kept = 0;
    for (let i = 0; i < open.length && kept < leastKept; i++) {
      const { weight, tests } = open[i];
      if (tests.every(([mask, shift]) => ((processor ^ (processor >> shift)) & mask) === 0)) kept += weight;
    }
    leastKept = Math.min(leastKept, kept);
  }
  return [ceiling - mostKept, ceiling - leastKept];
}
