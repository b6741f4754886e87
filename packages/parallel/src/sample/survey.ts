// One sample of the keys of all ranks. It says whether they should deal their keys first, and by which splitters.
import { encodeKeys, type KeyArray } from '@bitonic/keys';
import { gatherKeys } from '@bitonic/wasm';
import { createLike, firstWhere, range } from '@bitonic/wasm/internal';
import { allToAll } from '../collectives.ts';
import { boundsOf, listOf } from '../numbers.ts';
import type { RankSort } from '../rank-sort.ts';
import { MAX_BUCKETS, OVERSAMPLING, rangesOf } from '../splitters.ts';

export const SAMPLE_LENGTH: number = MAX_BUCKETS * OVERSAMPLING;

/** More repeats in the sample suggest so few values that a local sort would only count them. */
const MAX_REPEATS = 1 / 8;

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/**
 * Where a sample lies among the keys of all ranks. The places are fixed, so that a sort always sends the same, and
 * uneven, so that they do not fall in step with keys that repeat a pattern.
 */
export function samplePosition(index: number, total: number): number {
  return Math.floor(((index + ((index * index * GOLDEN_RATIO) % 1)) * total) / SAMPLE_LENGTH);
}

/** Whether the codes only rise, or only fall. */
function isRun(codes: KeyArray): boolean {
  let [rises, falls] = [false, false];
  for (let i = 1; i < codes.length; i++) {
    rises ||= codes[i - 1] < codes[i];
    falls ||= codes[i - 1] > codes[i];
    if (rises && falls) return false;
  }
  return true;
}

/** The splitters, or nothing for keys that seem to be in order or to have few values, which sort fastest in place. */
export async function survey({ link, rows, counts, descending }: RankSort): Promise<KeyArray | undefined> {
  const { rank, size } = link;
  const given = boundsOf(counts);
  const total = given[size];
  const bounds = given.map((start) => firstWhere(0, SAMPLE_LENGTH, (index) => samplePosition(index, total) >= start));
  const picks = new Uint32Array(bounds[rank + 1] - bounds[rank]);
  for (let i = 0; i < picks.length; i++) picks[i] = samplePosition(bounds[rank] + i, total) - given[rank];
  const mine = gatherKeys(rows[0], picks);
  const sample = createLike(mine, SAMPLE_LENGTH);
  const partsOf = (whole: KeyArray) => listOf(size, (peer) => range(whole, bounds[peer], bounds[peer + 1]));
  await allToAll(link, Array(size).fill(mine), partsOf(sample));

  return link.time('computeMs', () => {
    if (partsOf(encodeKeys(sample)).every(isRun)) return undefined;
    const { splitters, tied, repeats } = rangesOf(sample, descending, false);
    return repeats > MAX_REPEATS || tied.includes(true) ? undefined : splitters;
  });
}
