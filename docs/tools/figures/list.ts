// The figures that a page can ask for with `<!-- figure name -->`. The packages supply all that they show.
import { type Pass, planRegisterPasses, planRemaps, planTilePasses, type Strategy } from '@bitonic/layout';
import { bitonicMerger, bitonicNetwork, networkToSvg, oddEvenMergeNetwork } from '@bitonic/network';
import { drawSplit } from './sequences.ts';
import { drawSchedules, drawSplitPhases } from './trees.ts';
import { drawWindows } from './windows.ts';

export interface Figure {
  readonly html: string;
  readonly caption: string;
}

function remaps(strategy: Strategy): Figure {
  const plan = planRemaps({ keys: 256, processors: 16, strategy });
  const { localBits } = plan.start;
  const windows = [
    { steps: bitonicNetwork(plan.keysPerProcessor).depth, localBits },
    ...plan.remaps.map(({ steps, layout }) => ({ steps: steps.length, localBits: layout.localBits })),
  ];
  return {
    html: drawWindows(256, windows),
    caption:
      `The ${strategy} plan for 256 keys on 16 processors. Each dot is a step, at its address bit. ` +
      `The shaded bits are local, and each of the ${plan.remaps.length} changes of colour is a remap.`,
  };
}

function passes(keys: number, plan: readonly Pass[], what: string): Figure {
  const windows = plan.map((pass) => {
    const low = Array.from({ length: pass.lowBits }, (_, bit) => bit);
    const high = Array.from({ length: pass.highBits }, (_, bit) => pass.highShift + bit);
    return { steps: pass.steps, localBits: [...low, ...high] };
  });
  return {
    html: drawWindows(keys, windows),
    caption:
      `${keys.toLocaleString('en-US')} keys in ${plan.length} passes, with ${what}. ` +
      'Each dot is a step, at its address bit. Each pass shades the bits that it holds.',
  };
}

export const FIGURES: Record<string, () => Figure> = {
  'half-cleaner': () => ({
    html: drawSplit([5, 8, 11, 13, 15, 16, 14, 12, 10, 9, 7, 6, 3, 1, 2, 4]),
    caption: 'A half-cleaner sends the smaller half of a bitonic sequence left, and both halves stay bitonic.',
  }),
  alternating: () => ({
    html: networkToSvg(bitonicNetwork(16)),
    caption: 'The bitonic sorter for 16 inputs. Items flow from the left, and an arrow points to the larger.',
  }),
  flip: () => ({
    html: networkToSvg(bitonicNetwork(16, { form: 'flip' })),
    caption: 'The flip form for 16 inputs: every arrow points the same way.',
  }),
  merger: () => ({
    html: networkToSvg(bitonicMerger(8)),
    caption: 'The last stage for 8 inputs, which sorts a bitonic sequence. No comparator of a step waits for another.',
  }),
  padded: () => ({
    html: networkToSvg(bitonicNetwork(6)) + networkToSvg(oddEvenMergeNetwork(6)),
    caption: 'The bitonic sorter and the odd-even merge sort for 6 inputs, without the two wires of padding.',
  }),
  split: () => ({
    html: drawSplitPhases([1, 3, 5, 7, 6, 4, 2, 0]),
    caption: 'A split of eight items in three comparisons. The compared nodes are marked; the spare is on the right.',
  }),
  schedules: () => ({
    html: drawSchedules(32),
    caption: 'The merge of 32 items. Time runs to the right, and each box is a phase.',
  }),
  'cyclic-blocked': () => remaps('cyclic-blocked'),
  smart: () => remaps('smart'),
  'register-passes': () => passes(1024, planRegisterPasses({ keys: 1024, degree: 4 }), 'up to 16 keys in registers'),
  'tile-passes': () => passes(1024, planTilePasses({ keys: 1024, tileSize: 64, lowBits: 2 }), 'tiles of 64 keys'),
};
