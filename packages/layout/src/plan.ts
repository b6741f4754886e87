// planRemaps: from a size and a strategy to every remap of the sort.
import { requireInteger, requireOptions, show, wrongType } from '@bitonic/network/internal';
import { requireSize } from './checks.ts';
import type { Layout, SortSize } from './layouts.ts';
import { fastWork, type LocalSort, sortAlong } from './local-work.ts';
import { minVolumeSchedule } from './min-volume.ts';
import { createRemap, type Remap } from './remap.ts';
import { blockedSchedule, cyclicBlockedSchedule, firstWindows, type Schedule, smartSchedule } from './schedules.ts';
import type { Dimensions } from './smart-shape.ts';
import { trafficRange } from './totals.ts';

/**
 * How to move the keys of N = n·P, with n on each of P processors.
 *
 * - `'blocked'`: keep the blocked layout, and swap all keys with a partner for each step between processors.
 * - `'cyclic-blocked'`: remap to the cyclic layout and back in each stage. It needs n ≥ P.
 * - `'smart'`: run lg n steps after each remap, which gives the fewest remaps. The last may be followed by fewer.
 * - `'smart-tail'`: the same, but the short run of steps comes first.
 * - `'smart-middle'`: short runs come first and last.
 * - `'min-volume'`: search for the layouts that send the fewest keys.
 *
 * The last four need n ≥ 2.
 */
export type Strategy = 'blocked' | 'cyclic-blocked' | 'smart' | 'smart-tail' | 'smart-middle' | 'min-volume';

/** What {@link planRemaps} plans for. */
export interface RemapOptions extends SortSize {
  /** The default is `'smart'`. */
  readonly strategy?: Strategy;
  /**
   * For `'smart-middle'` only: the steps after the first remap, from 1 to lg n. The default is halfway between those
   * of `'smart-tail'` and `'smart'`. If nothing lies between, it is half of the former, or failing that lg n.
   */
  readonly firstSteps?: number;
  /**
   * For `'min-volume'` only: the bound on the search, which follows at most this many layouts from each step of the
   * network. Its time grows in proportion. From 1 to 4,096; the default is 64.
   */
  readonly searchWidth?: number;
}

/** A whole sort on many processors, as plain data. It ends with the sorted keys in blocks, in processor order. */
export interface RemapPlan extends SortSize {
  /** The strategy that it follows. */
  readonly strategy: Strategy;
  /** The keys on each processor. */
  readonly keysPerProcessor: number;
  /**
   * The layout before the first remap. It is blocked, but `'min-volume'` may number the blocks in another order. That
   * moves no keys: it only changes which processors start by sorting descending.
   */
  readonly start: Layout;
  /** The sort of all of a processor's keys that replaces the stages before the first remap. */
  readonly firstSort: LocalSort;
  /** The remaps, in order. There are none on one processor. */
  readonly remaps: readonly Remap[];
  /** The keys that a processor sends in all, not counting those it keeps. Where processors differ, the most. */
  readonly volume: number;
  /** The long messages that a processor sends in all. Where processors differ, the most. */
  readonly messages: number;
  /**
   * The least `volume` of any processor. It is lower only in smart plans with fewer keys a processor than
   * processors.
   */
  readonly leastVolume: number;
  /** The least `messages` of any processor. */
  readonly leastMessages: number;
  /** Whether a `'min-volume'` search ended within its bound, so that no sequence of layouts has less volume. */
  readonly exhaustive: boolean;
}

const STRATEGIES: readonly Strategy[] = [
  'blocked',
  'cyclic-blocked',
  'smart',
  'smart-tail',
  'smart-middle',
  'min-volume',
];
const DEFAULT_SEARCH_WIDTH = 64;
const MAX_SEARCH_WIDTH = 4096;

function fewestKeys(strategy: Strategy, processors: number): number {
  if (strategy === 'blocked' || processors === 1) return processors;
  return processors * (strategy === 'cyclic-blocked' ? processors : 2);
}

/** The strategies that can sort this many keys on this many processors. `'blocked'` always can. */
export function possibleStrategies(size: SortSize): Strategy[] {
  requireOptions(size, ['keys', 'processors']);
  requireSize(size.keys, size.processors);
  return STRATEGIES.filter((strategy) => size.keys >= fewestKeys(strategy, size.processors));
}

function requireStrategy(strategy: Strategy, { keys, processors }: SortSize): void {
  const choices = `one of ${possibleStrategies({ keys, processors }).map(show).join(', ')}`;
  if (typeof strategy !== 'string') throw wrongType('strategy', choices, strategy);
  if (!STRATEGIES.includes(strategy)) throw new RangeError(`strategy must be ${choices}; got ${show(strategy)}.`);
  const fewest = fewestKeys(strategy, processors);
  if (keys < fewest) {
    throw new RangeError(
      `strategy '${strategy}' needs ${fewest} keys or more on ${processors} processors; got ${keys}. Use ${choices}.`,
    );
  }
}

function requireTuning(options: RemapOptions, name: 'firstSteps' | 'searchWidth', owner: Strategy, most: number): void {
  if (options[name] === undefined) return;
  if (options.strategy !== owner) throw new RangeError(`${name} needs strategy '${owner}'; leave it out otherwise.`);
  requireInteger(name, options[name], 1, most);
}

function scheduleFor(
  dimensions: Dimensions,
  strategy: Strategy,
  options: RemapOptions,
): Schedule & { exhaustive?: boolean } {
  switch (strategy) {
    case 'blocked':
      return blockedSchedule(dimensions);
    case 'cyclic-blocked':
      return cyclicBlockedSchedule(dimensions);
    case 'smart':
      return smartSchedule(dimensions, firstWindows(dimensions).head);
    case 'smart-tail':
      return smartSchedule(dimensions, firstWindows(dimensions).tail);
    case 'smart-middle':
      return smartSchedule(dimensions, options.firstSteps ?? firstWindows(dimensions).middle);
    case 'min-volume':
      return minVolumeSchedule(dimensions, options.searchWidth ?? DEFAULT_SEARCH_WIDTH);
  }
}

function remapsOf({ start, windows }: Schedule, firstSort: LocalSort): Remap[] {
  let before = { layout: start, sorts: [firstSort], exact: true };
  return windows.map((window, i) => {
    const work = fastWork(window, windows[i + 1]?.steps ?? [], before.exact);
    const remap = createRemap(before.layout, window, work.sorts, before.sorts.at(-1));
    before = { layout: window.layout, ...work };
    return remap;
  });
}

/**
 * Plans a bitonic sort on many processors: every remap, the local work after it, and the traffic in all.
 * @throws RangeError if the size is not in powers of two, or is too small for the strategy.
 */
export function planRemaps(options: RemapOptions): RemapPlan {
  requireOptions(options, ['keys', 'processors', 'strategy', 'firstSteps', 'searchWidth']);
  const { keys, processors, strategy = 'smart' } = options;
  const dimensions = requireSize(keys, processors);
  const { localBits } = dimensions;
  requireStrategy(strategy, options);
  requireTuning(options, 'firstSteps', 'smart-middle', Math.max(1, localBits));
  requireTuning(options, 'searchWidth', 'min-volume', MAX_SEARCH_WIDTH);

  const { exhaustive = false, ...schedule } = scheduleFor(dimensions, strategy, options);
  const { start } = schedule;
  const firstSort = sortAlong(start, { stage: localBits, top: localBits, bottom: 0 }, false);
  const remaps = remapsOf(schedule, firstSort);
  const [leastVolume, volume] = trafficRange(remaps, ({ messageLength }) => messageLength);
  const [leastMessages, messages] = trafficRange(remaps, () => 1);
  const totals = { volume, messages, leastVolume, leastMessages };
  return {
    keys,
    processors,
    strategy,
    keysPerProcessor: keys / processors,
    start,
    firstSort,
    remaps,
    ...totals,
    exhaustive,
  };
}
