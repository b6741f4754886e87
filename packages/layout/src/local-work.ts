// Sorts in place of compare-exchange steps: Ionescu's Theorems 2 and 3 and section 4.1, for any layout.
import type { BitonicStep } from '@bitonic/network';
import { hasBit, requireInteger } from '@bitonic/network/internal';
import { MAX_KEYS, requireRecord } from './checks.ts';
import type { Layout } from './layouts.ts';
import type { Window } from './schedules.ts';

/**
 * A sort of every *line* of a processor's keys. A line is `length` keys that are `stride` apart. The keys fall into
 * blocks of `length * stride`, each holding `stride` interleaved lines. {@link sortDescends} gives their directions.
 */
export interface LocalSort {
  /** The network stage that gives the direction: a line descends if this bit of its absolute addresses is 1. */
  readonly stage: number;
  /** The keys in a line. */
  readonly length: number;
  /** The distance between a line's keys. At 1, lines are contiguous segments. */
  readonly stride: number;
  /** Whether each line is known to be bitonic once unpacked, so that a bitonic merge can sort it. */
  readonly bitonic: boolean;
  /** The bit of the processor number that makes all lines descend, or null if there is none. */
  readonly processorBit: number | null;
  /** The bit of the local address that makes a line descend, or null if all lines have one direction. */
  readonly localBit: number | null;
}

/** Whether `processor` sorts descending the line that holds its local address `local`. */
export function sortDescends(sort: LocalSort, processor: number, local = 0): boolean {
  requireRecord('sort', sort, 'stride', "a plan's firstSort, or one of a remap's sorts or merges");
  requireInteger('processor', processor, 0, MAX_KEYS);
  requireInteger('local', local, 0, MAX_KEYS);
  if (sort.processorBit !== null) return hasBit(processor, sort.processorBit);
  return sort.localBit !== null && hasBit(local, sort.localBit);
}

/** Steps of one stage, on the address bits from `top - 1` down to `bottom`. */
interface Stretch {
  readonly stage: number;
  readonly top: number;
  readonly bottom: number;
}

function localStretches({ layout, steps }: Window): Stretch[] {
  const local = steps.filter(({ bit }) => layout.localBits.includes(bit));
  return [...new Set(local.map(({ stage }) => stage))].map((stage) => {
    const bits = local.filter((step) => step.stage === stage).map(({ bit }) => bit);
    return { stage, top: bits[0] + 1, bottom: bits[bits.length - 1] };
  });
}

const localBitsUnder = (layout: Layout, limit: number) => layout.localBits.filter((bit) => bit < limit).length;

/** The sort whose lines span the local bits in a stretch. */
export function sortAlong(layout: Layout, { stage, top, bottom }: Stretch, bitonic: boolean): LocalSort {
  const placeIn = (bits: readonly number[]) => (bits.includes(stage) ? bits.indexOf(stage) : null);
  const stride = 2 ** localBitsUnder(layout, bottom);
  return {
    stage,
    length: 2 ** localBitsUnder(layout, top) / stride,
    stride,
    bitonic,
    processorBit: placeIn(layout.processorBits),
    localBit: placeIn(layout.localBits),
  };
}

/**
 * Theorems 2 and 3. Before a stretch, each block of 2^top keys is bitonic. So is every line through it, and the
 * stretch is the bitonic merge of those lines.
 */
export function exactMerges(window: Window): LocalSort[] {
  return localStretches(window).map((stretch) => sortAlong(window.layout, stretch, true));
}

/** The fewest and longest sorts that can replace a window's steps. */
export interface FastWork {
  readonly sorts: LocalSort[];
  /** Whether they leave every key where the network has it. */
  readonly exact: boolean;
}

/**
 * A window ends with its stage's blocks of 2^bottom keys in order among themselves. A contiguous sort gets that far
 * from any order, and departs from the network only inside those blocks. That does no harm if the next window finishes
 * the stage, for it then holds the blocks whole and starts with a contiguous sort too. Otherwise the last stretch has
 * to sort columns.
 *
 * @param exactInput Whether the keys arrive where the network has them.
 */
export function fastWork(window: Window, nextSteps: readonly BitonicStep[], exactInput: boolean): FastWork {
  const { layout } = window;
  const stretches = localStretches(window);
  const last = stretches.pop();
  if (!last) return { sorts: [], exact: exactInput };

  /** Lines may grow up to the stage's top bit, as earlier steps have put those bits in order. */
  const widened = ({ stage, top }: Stretch, bottom: number, exactBefore: boolean) => {
    const inOneBlock = localBitsUnder(layout, stage) === localBitsUnder(layout, top);
    return sortAlong(layout, { stage, top: stage, bottom }, exactBefore && inOneBlock);
  };
  const exact = localBitsUnder(layout, last.bottom) === 0;
  if (exact || nextSteps.some(({ stage, bit }) => stage === last.stage && bit === 0)) {
    return { sorts: [widened(last, 0, exactInput && stretches.length === 0)], exact };
  }
  const rows = stretches.map((stretch) => widened(stretch, 0, exactInput));
  return { sorts: [...rows, widened(last, last.bottom, true)], exact: true };
}
