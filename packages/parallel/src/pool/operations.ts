// How each of the pool's calls becomes tasks. Every function here leaves its result in staged columns.
import { compareKeys, type KeyArray } from '@bitonic/keys';
import { checkOffsets } from '@bitonic/keys/internal';
import { gatherKeys } from '@bitonic/wasm';
import { copy, firstWhere, range, unsorted } from '@bitonic/wasm/internal';
import { type Columns, rowsOf } from '../columns.ts';
import { boundsOf, evenBounds, listOf, mergeSplit } from '../numbers.ts';
import type { ParallelStrategy } from '../ranks/options.ts';
import { CHUNK_LENGTH, type Job, type Order } from './job.ts';
import { rangeSort } from './range-sort.ts';
import { orderOf, partOf, type Sorting } from './sorting.ts';

/** What moves with the keys: nothing, values, or the keys' own indices. */
export type Payload = KeyArray | 'indices' | undefined;

function stageSorting(job: Job, keys: KeyArray, payload: Payload): Sorting {
  const source = typeof payload === 'object' ? [keys, payload] : [keys];
  if (payload !== 'indices') return { source, target: job.stage(source, keys.length) };
  return { source, firstIndex: 0, target: job.stage([keys, new Uint32Array(0)], keys.length) };
}

export async function sortRows(
  job: Job,
  keys: KeyArray,
  payload: Payload,
  strategy: ParallelStrategy,
): Promise<Columns> {
  const sorting = stageSorting(job, keys, payload);
  if (strategy === 'auto') {
    await rangeSort(job, sorting, job.stage(sorting.target, keys.length), 1);
  } else {
    const size = job.threads;
    const bounds = evenBounds(keys.length, size);
    const share = (rank: number) => partOf(sorting, bounds[rank], bounds[rank + 1]);
    await job.run(
      listOf(size, (rank) => orderOf({ kind: 'rank', rank, size, strategy }, share(rank))),
      1,
    );
  }
  return sorting.target;
}

/** A checked copy of the offsets, which nothing can change while the call runs. */
export async function readOffsets(job: Job, given: Uint32Array, length: number): Promise<Uint32Array> {
  const offsets = await job.release(given, given);
  await job.inSlices(offsets.length, (start, end) => {
    try {
      checkOffsets(offsets.subarray(Math.max(0, start - 1), end), length);
    } catch {
      checkOffsets(offsets, length); // The same fault, with its true index.
    }
  });
  return offsets;
}

/** Only the rows that the segments cover are meaningful in the result. */
export async function sortSegmentRows(
  job: Job,
  keys: KeyArray,
  payload: Payload,
  offsets: Uint32Array,
): Promise<Columns> {
  const sorting = stageSorting(job, keys, payload);
  const covered = Math.max(1, offsets[offsets.length - 1] - offsets[0]);
  const batchLength = Math.min(CHUNK_LENGTH, Math.max(CHUNK_LENGTH / 16, covered / job.threads));
  const longLength = Math.max(CHUNK_LENGTH, covered / (2 * job.threads));
  const batches: Order[] = [];
  const long: Sorting[] = [];
  for (let first = 0, last = 0; first < offsets.length - 1; first = last) {
    const end = Math.min(offsets.length, first + CHUNK_LENGTH);
    last = firstWhere(first + 2, end, (next) => offsets[next] - offsets[first] > batchLength) - 1;
    const part = partOf(sorting, offsets[first], offsets[last]);
    if (part.target[0].length > longLength) long.push(part);
    else batches.push(orderOf({ kind: 'segments', offsets: offsets.slice(first, last + 1) }, part));
  }

  const lengths = long.map(({ target }) => target[0].length);
  const spare = job.stage(sorting.target, Math.max(0, ...lengths));
  await job.run(batches, 1 - boundsOf(lengths)[long.length] / covered);
  for (const [index, part] of long.entries()) await rangeSort(job, part, spare, lengths[index] / covered);
  return sorting.target;
}

/** The first `k` indices of the stable order. Each chunk names its own first `k`, and those are sorted. */
export async function selectRows(job: Job, keys: KeyArray, k: number): Promise<KeyArray> {
  if (k > CHUNK_LENGTH) return range((await sortRows(job, keys, 'indices', 'auto'))[1], 0, k);

  const chunks = Math.max(1, Math.ceil(keys.length / Math.max(CHUNK_LENGTH, 16 * k)));
  const bounds = evenBounds(keys.length, chunks);
  const whole = stageSorting(job, keys, undefined);
  const parts = listOf(chunks, (chunk) => partOf(whole, bounds[chunk], bounds[chunk + 1]));
  const orders = parts.map((part) => orderOf({ kind: 'select', k }, part));
  const winners = (await job.run(orders, 0.9)).map(({ indices }) => indices as Uint32Array);
  if (chunks === 1) return winners[0];

  const candidates = job.stage([keys, winners[0]], chunks * k);
  for (const [chunk, indices] of winners.entries()) {
    await job.inSlices(k, () => {
      copy(gatherKeys(parts[chunk].target[0], indices), candidates[0], chunk * k);
      copy(
        indices.map((index) => index + bounds[chunk]),
        candidates[1],
        chunk * k,
      );
    });
  }
  await rangeSort(job, { source: candidates, target: candidates }, job.stage(candidates, chunks * k), 0.1);
  return range(candidates[1], 0, k);
}

/** Throws if a key from `start` up to `end` belongs before the one to its left. */
function checkSorted(name: string, keys: KeyArray, start: number, end: number, descending: boolean): void {
  for (let at = Math.max(1, start); at < Math.min(end, keys.length); at++) {
    if (compareKeys(keys[at], keys[at - 1], descending) < 0) throw unsorted(name, keys, at, descending);
  }
}

/** Cuts the merge into independent parts of the output. The NaNs, which may be in any order, all fall in the last. */
export async function mergeRows(job: Job, a: KeyArray, b: KeyArray): Promise<KeyArray> {
  const { descending } = job;
  const runs = Object.entries({ a, b });
  const [numbersA, numbersB] = [a, b].map((keys) => firstWhere(0, keys.length, (at) => Number.isNaN(keys[at])));
  const cuts = [[0, 0]];
  for (let taken = CHUNK_LENGTH; taken < numbersA + numbersB; taken += CHUNK_LENGTH) {
    const fromA = mergeSplit(numbersA, numbersB, taken, (i, j) => compareKeys(b[j], a[i], descending) < 0);
    // Unsorted input could send a cut backwards. The checks below then find the fault.
    const [lastA, lastB] = cuts[cuts.length - 1];
    cuts.push([Math.max(lastA, fromA), Math.max(lastB, taken - fromA)]);
  }
  cuts.push([a.length, b.length]);

  const staged = job.stage([a], a.length + b.length);
  const orders: Order[] = [];
  for (let part = 1; part < cuts.length; part++) {
    const [from, to] = [cuts[part - 1], cuts[part]];
    const columns = rowsOf(staged, from[0] + from[1], to[0] + to[1]);
    const firstLength = to[0] - from[0];
    for (const [run, [name, keys]] of runs.entries()) {
      checkSorted(name, keys, from[run], from[run] + 1, descending);
      await job.copy(range(keys, from[run], to[run]), columns[0], run * firstLength);
    }
    orders.push({ work: { kind: 'merge', firstLength }, columns });
  }
  const faulty = (await job.run(orders, 1)).findIndex((finding) => finding.unsorted);
  if (faulty < 0) return staged[0];
  for (const [run, [name, keys]] of runs.entries()) {
    checkSorted(name, keys, cuts[faulty][run], cuts[faulty + 1][run], descending);
  }
  throw new RangeError('a or b changed during the merge. Leave them alone until it ends.');
}
