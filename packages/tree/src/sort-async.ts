import type { Items } from '@bitonic/network';
import { checkedAnswer, requireInteger, requireOptions, snapshot, wrongType } from '@bitonic/network/internal';
import { concurrently, type Limits } from './concurrently.ts';
import { breakTie } from './order.ts';
import { chosenAlgorithm, type SplitOptions } from './phase.ts';
import { rounds, type ScheduledSplit, settle } from './rounds.ts';
import { sortSchedule } from './schedule.ts';
import { treeOrder, treeOver } from './tree.ts';

/** A {@link Compare} that may answer later. */
export type AsyncCompare<T> = (a: T, b: T) => number | PromiseLike<number>;

/** Options for {@link adaptiveSortAsync}. */
export interface AsyncSortOptions extends SplitOptions {
  /** The most comparisons to have under way at once. The default, `Infinity`, starts a whole round: up to n/2. */
  readonly concurrency?: number;
  /** Aborts the sort, which then rejects with the signal's reason without waiting for the comparisons under way. */
  readonly signal?: AbortSignal;
}

function checkedLimits({ concurrency = Infinity, signal }: AsyncSortOptions): Limits {
  if (concurrency !== Infinity) requireInteger('concurrency', concurrency, 1, Number.MAX_SAFE_INTEGER);
  if (signal !== undefined && typeof signal?.throwIfAborted !== 'function')
    throw wrongType('signal', 'an AbortSignal', signal);
  return { concurrency, signal };
}

/**
 * Sorts `items` in place with a slow, asynchronous comparator, and resolves to them. The sort is stable.
 *
 * It makes the comparisons of {@link adaptiveSort} in at most K² rounds, where K = ⌈lg n⌉, and those of a round run
 * together. It reads the items at the call and writes them at the end, so a failure or an abort leaves them as they were.
 */
export async function adaptiveSortAsync<T, A extends Items<T>>(
  items: A & Items<T>,
  compare: AsyncCompare<T>,
  options: AsyncSortOptions = {},
): Promise<A> {
  if (typeof compare !== 'function') throw wrongType('compare', 'a function such as async (a, b) => a - b', compare);
  requireOptions(options, ['concurrency', 'signal', 'algorithm']);
  const limits = checkedLimits(options);
  const algorithm = chosenAlgorithm(options);
  const copy = snapshot<T>(items);
  const tree = treeOver(copy.items);

  // No two splits of a round share a node, so each can change the tree as soon as its own answer comes.
  async function advance(split: ScheduledSplit): Promise<void> {
    const [a, b] = [tree.values[split.p], tree.values[split.q]];
    const answer = checkedAnswer(await compare(copy.items[a], copy.items[b]));
    settle(tree, split, breakTie(answer, a, b) !== split.descending, algorithm);
  }
  for (const { splits } of rounds(tree, sortSchedule(items.length), algorithm))
    await concurrently(splits, advance, limits);
  limits.signal?.throwIfAborted();
  copy.commit(treeOrder(tree));
  return items;
}
