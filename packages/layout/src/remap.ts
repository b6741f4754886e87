// One remap: who sends what to whom (Ionescu's Lemmas 3 and 4, and section 3.3).
import { type BitonicStep, stepDescends } from '@bitonic/network';
import { hasBit, requireInteger } from '@bitonic/network/internal';
import { depositBits, extractBits, placesOf, without } from './bit-lists.ts';
import { requireRecord } from './checks.ts';
import type { Layout } from './layouts.ts';
import { exactMerges, type LocalSort } from './local-work.ts';
import type { Window } from './schedules.ts';

/** The sets of processors over which a remap spreads one processor's keys. */
export interface Groups {
  /** The processors in a group: 2^bitsChanged. */
  readonly size: number;
  /** The number of groups. */
  readonly count: number;
  /** The bits of the processor number in which a group's members differ. At `size - 1` they are consecutive. */
  readonly mask: number;
  /**
   * Whether every processor sends to its own group, as in Lemma 4. A smart plan with fewer keys a processor than
   * processors has remaps where some send to another group, and so keep nothing.
   */
  readonly closed: boolean;
}

/**
 * One round of communication, and the local work after it. The work is given three ways: as `steps`, as `merges` and
 * as `sorts`. `steps` and `merges` leave the keys in the same places. `sorts` may not, so a program that uses them
 * must go on using them.
 */
export interface Remap {
  /** The layout before. */
  readonly from: Layout;
  /** The layout after. */
  readonly layout: Layout;
  /** The network steps from here to the next remap. */
  readonly steps: readonly BitonicStep[];
  /**
   * Set in 'blocked' plans, where the layout stays. Two processors swap copies of all their keys and run the first
   * step between them: at each index one keeps the smaller key, the other the larger. The local work follows that.
   */
  readonly exchange: boolean;
  /** The number of local bits that become processor bits. 1 for an exchange. */
  readonly bitsChanged: number;
  /** Who communicates. {@link routeRemap} lists one processor's peers. */
  readonly groups: Groups;
  /** The bits of the old local address that become processor bits. Their value is a key's message number. */
  readonly packMask: number;
  /** The bits of the new local address that were processor bits. Their value is the number of the message received. */
  readonly unpackMask: number;
  /** The keys in each message. */
  readonly messageLength: number;
  /** The keys that the busiest processor sends. */
  readonly volume: number;
  /** The long messages that the busiest processor sends. */
  readonly messages: number;
  /** Theorems 2 and 3: the bitonic merges that do exactly what the local steps do. */
  readonly merges: readonly LocalSort[];
  /** The fewest sorts that may replace the local steps: one contiguous sort, or at worst that and one of columns. */
  readonly sorts: readonly LocalSort[];
  /** Whether `sorts` is one sort of all of a processor's keys. Except in an exchange, nothing then needs unpacking. */
  readonly plainSort: boolean;
  /**
   * If the `sorts` before this remap make each message one sorted run, the stage whose direction the runs have;
   * otherwise null. With `plainSort` and no `exchange`, a p-way merge of the messages then does all the work.
   */
  readonly runStage: number | null;
}

/** One processor's part in a remap. Its own number stands for the message that it keeps. */
export interface Route {
  /** The processor to which each packed message goes. */
  readonly destinations: readonly number[];
  /** The processor from which each message comes, in the order that {@link unpackMessages} takes them. */
  readonly sources: readonly number[];
  /** Whether the message from each source is a descending run. Null if the remap's `runStage` is. */
  readonly runsDescend: readonly boolean[] | null;
  /** In an exchange, whether this processor keeps the smaller key of each pair. Otherwise null. */
  readonly keepsSmaller: boolean | null;
}

/** A message is one run if the local bits that stay local all lie within a line of the sort before it. */
function runStageOf(from: Layout, staying: readonly number[], sort: LocalSort | undefined): number | null {
  if (!sort) return null;
  const weights = staying.map((bit) => 2 ** from.localBits.indexOf(bit));
  return weights.every((weight) => weight >= sort.stride && weight < sort.stride * sort.length) ? sort.stage : null;
}

/** @param sortBefore The last of the sorts that ran under the layout `from`. */
export function createRemap(from: Layout, window: Window, sorts: LocalSort[], sortBefore?: LocalSort): Remap {
  const { layout, steps } = window;
  const keysPerProcessor = 2 ** layout.localBits.length;
  const leaving = without(from.localBits, layout.localBits);
  const exchange = !layout.localBits.includes(steps[0].bit);
  const groupBits = exchange ? [steps[0].bit] : leaving;
  const size = 2 ** groupBits.length;
  const closed = layout.processorBits.every((bit, i) => bit === from.processorBits[i] || leaving.includes(bit));
  const messageLength = keysPerProcessor / 2 ** leaving.length;
  const messages = closed ? size - 1 : size;
  return {
    from,
    layout,
    steps,
    exchange,
    bitsChanged: groupBits.length,
    groups: {
      size,
      count: 2 ** layout.processorBits.length / size,
      mask: placesOf(groupBits, layout.processorBits),
      closed,
    },
    packMask: placesOf(leaving, from.localBits),
    unpackMask: placesOf(without(layout.localBits, from.localBits), layout.localBits),
    messageLength,
    volume: messages * messageLength,
    messages,
    merges: exactMerges(window),
    sorts,
    plainSort: sorts.length === 1 && sorts[0].length === keysPerProcessor,
    runStage: runStageOf(from, without(from.localBits, leaving), sortBefore),
  };
}

export function requireRemap(remap: Remap): void {
  requireRecord('remap', remap, 'packMask', 'one of the remaps of a plan from planRemaps');
}

/** One absolute address from each message between `processor` under `own` and its peers under `other`. */
function messageAddresses(own: Layout, other: Layout, processor: number): number[] {
  const base = depositBits(processor, own.processorBits);
  const bits = without(own.localBits, other.localBits);
  return Array.from({ length: 2 ** bits.length }, (_, message) => base + depositBits(message, bits));
}

/** The peers of one processor in a remap, and the directions of the runs that it receives. */
export function routeRemap(remap: Remap, processor: number): Route {
  requireRemap(remap);
  const { from, layout, steps, runStage } = remap;
  requireInteger('processor', processor, 0, 2 ** layout.processorBits.length - 1);
  const partner = remap.exchange ? processor ^ remap.groups.mask : processor;
  const sent = messageAddresses(from, layout, partner);
  const received = messageAddresses(layout, from, partner);
  const [step] = steps;
  return {
    destinations: sent.map((address) => extractBits(address, layout.processorBits)),
    sources: received.map((address) => extractBits(address, from.processorBits)),
    runsDescend:
      runStage === null ? null : received.map((address) => stepDescends({ ...step, stage: runStage }, address)),
    keepsSmaller: remap.exchange ? hasBit(received[0], step.bit) !== stepDescends(step, received[0]) : null,
  };
}
