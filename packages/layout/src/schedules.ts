// Ionescu's schedules (sections 2.2, 2.3 and 3.2): which steps run under which layout.
import { type BitonicStep, bitonicSteps } from '@bitonic/network';
import { blocked, cyclic, type Layout, layoutOfShape } from './layouts.ts';
import { type Dimensions, smartShape } from './smart-shape.ts';

/** The steps between two remaps. They lie in one stage, or finish one and start the next. */
export interface Window {
  readonly layout: Layout;
  readonly steps: readonly BitonicStep[];
}

/** A whole sort: the layout of the first, local stages, and the windows that run the rest. */
export interface Schedule {
  readonly start: Layout;
  readonly windows: readonly Window[];
}

/** The steps of the stages that span more than one processor. */
export function remoteStages({ addressBits, localBits }: Dimensions): BitonicStep[] {
  return [...bitonicSteps(2 ** addressBits)].filter(({ stage }) => stage > localBits);
}

/** Starts a window at each step for which `layoutAt` gives a layout. It must give one for the first. */
function cut(dimensions: Dimensions, layoutAt: (step: BitonicStep, index: number) => Layout | undefined): Schedule {
  const windows: { layout: Layout; steps: BitonicStep[] }[] = [];
  remoteStages(dimensions).forEach((step, index) => {
    const layout = layoutAt(step, index);
    if (layout) windows.push({ layout, steps: [] });
    windows[windows.length - 1].steps.push(step);
  });
  return { start: blocked(dimensions), windows };
}

/** The layout never changes, so each window starts with a step between two processors. */
export function blockedSchedule(dimensions: Dimensions): Schedule {
  const layout = blocked(dimensions);
  return cut(dimensions, ({ bit }) => (bit >= dimensions.localBits ? layout : undefined));
}

/** Each stage runs its steps between blocks under the cyclic layout, and the rest under the blocked one. */
export function cyclicBlockedSchedule(dimensions: Dimensions): Schedule {
  return cut(dimensions, ({ stage, bit }) => {
    if (bit === stage - 1) return cyclic(dimensions);
    return bit === dimensions.localBits - 1 ? blocked(dimensions) : undefined;
  });
}

/** Runs `firstSteps` steps after the first remap, and as many as a layout allows after each later one. */
export function smartSchedule(dimensions: Dimensions, firstSteps: number): Schedule {
  const { addressBits, localBits } = dimensions;
  return cut(dimensions, (step, index) =>
    index === 0 || (index - firstSteps) % localBits === 0
      ? layoutOfShape(addressBits, smartShape(dimensions, step))
      : undefined,
  );
}

/** The length of the first window in each smart schedule of Lemma 5. */
export function firstWindows({ addressBits, localBits }: Dimensions): Record<'head' | 'tail' | 'middle', number> {
  const processorBits = addressBits - localBits;
  const spare = ((processorBits * (processorBits + 1)) / 2) % localBits;
  // Lengths above `spare` are the thesis's Middle2, and those under it Middle1, which costs one more remap.
  let middle = localBits;
  if (spare + 1 < localBits) middle = Math.floor((spare + localBits) / 2);
  else if (spare > 1) middle = Math.floor(spare / 2);
  return { head: localBits, tail: spare || localBits, middle };
}
