import { createLocalCommunicators, type ParallelOptions, parallelSort } from '@bitonic/parallel';
import { assertSameBits, concat, copyOf, gather, type Keys, referenceArgsort, referenceSort } from '@bitonic/testkit';

export const LAYOUTS = ['blocked', 'cyclic-blocked', 'smart', 'smart-tail', 'smart-middle', 'min-volume'] as const;
export const STRATEGIES = [...LAYOUTS, 'sample', 'auto'] as const;

export const sum = (numbers: readonly number[]) => numbers.reduce((a, b) => a + b, 0);
export const repeat = (count: number, times: number): number[] => Array(times).fill(count);

export function split(whole: Keys, counts: readonly number[]): Keys[] {
  return counts.map((count, rank) => whole.subarray(sum(counts.slice(0, rank))).subarray(0, count));
}

/** Splits the keys, and any values, among in-process ranks and sorts them. */
export function sortOnRanks(keys: Keys, counts: readonly number[], options: ParallelOptions = {}) {
  const [keyParts, valueParts] = [keys, options.values].map((whole) => whole && split(whole, counts));
  const sorts = createLocalCommunicators(counts.length).map((comm) =>
    parallelSort(comm, keyParts[comm.rank], { ...options, values: valueParts?.[comm.rank] }),
  );
  return Promise.all(sorts);
}

/** The same, and compares everything with the reference. */
export async function checkOnRanks(keys: Keys, counts: readonly number[], options: ParallelOptions = {}) {
  const { values, ...shown } = options;
  const what = `${JSON.stringify(shown)} on [${counts}]`;
  const given = values ? [keys, values] : [keys];
  const before = given.map(copyOf);
  const results = await sortOnRanks(keys, counts, options);

  const order = values && referenceArgsort(keys, options);
  const expected = order ? given.map((column) => gather(column, order)) : [referenceSort(keys, options)];
  expected.forEach((column, index) => {
    const parts = results.map((result) => (index === 0 ? result.keys : result.values));
    if (parts.some((part, rank) => part.length !== counts[rank] || part.buffer.byteLength !== part.byteLength)) {
      throw new Error(`${what}: a rank did not get an array of its own, of its input's length`);
    }
    assertSameBits(concat(parts), column, `${what}: ${index === 0 ? 'keys' : 'values'}`);
    assertSameBits(given[index], before[index], `${what}: input`);
  });
  return results;
}
