// How each of the pool's calls becomes tasks.
import { compareKeys, type KeyArray } from '@bitonic/keys';
import { checkOffsets } from '@bitonic/keys/internal';
import { countUp, createLike, firstWhere, partOf, range, rowsOf, type Sorting, unsorted } from '@bitonic/wasm/internal';
import { evenBounds, listOf, mergeSplit } from '../numbers.ts';
import type { ParallelStrategy } from '../ranks/options.ts';
import type { Task } from '../worker/protocol.ts';
import type { Job } from './job.ts';
import { sampleSort, stageSpare } from './sample-sort.ts';
import { TASK_LENGTH } from './tuning.ts';

/** An empty array that stands for the type of indices. */
export const INDICES: Uint32Array<ArrayBuffer> = /* @__PURE__ */ new Uint32Array(0);

export async function sortRows(job: Job, sorting: Sorting, strategy: ParallelStrategy): Promise<void> {
  if (strategy === 'auto') return sampleSort(job, sorting, 0, 1);
  const size = job.threads;
  const bounds = evenBounds(sorting.input[0].length, size);
  const tasks = listOf<Task>(size, (rank) => ({
    ...partOf(sorting, bounds[rank], bounds[rank + 1]),
    work: { kind: 'rank', firstIndex: bounds[rank], rank, size, strategy },
  }));
  await job.run(tasks, 1);
}

/** A checked copy of the offsets, which nothing can change while the call runs. */
export async function readOffsets(job: Job, given: Uint32Array, length: number): Promise<Uint32Array> {
  const offsets = createLike(given, given.length);
  await job.copy(given, offsets);
  await job.inSlices(offsets.length, (start, end) => {
    try {
      checkOffsets(offsets.subarray(Math.max(0, start - 1), end), length);
    } catch {
      checkOffsets(offsets, length); // The same fault, with its true index.
    }
  });
  return offsets;
}

/** Sorts short segments in batches, and shares out each long one. Of rows outside them, only indices are written. */
export async function sortSegmentRows(job: Job, sorting: Sorting, offsets: Uint32Array): Promise<void> {
  const [start, end] = coveredBy(offsets);
  const covered = Math.max(1, end - start);
  const batchLength = Math.min(TASK_LENGTH, Math.max(TASK_LENGTH / 16, covered / job.threads));
  const longLength = Math.max(TASK_LENGTH, covered / (2 * job.threads));
  const batches: Task[] = [];
  const long: { readonly part: Sorting; readonly firstIndex: number; readonly length: number }[] = [];
  for (let first = 0, last = 0; first < offsets.length - 1; first = last) {
    const limit = Math.min(offsets.length, first + TASK_LENGTH);
    last = firstWhere(first + 2, limit, (next) => offsets[next] - offsets[first] > batchLength) - 1;
    const [firstIndex, length] = [offsets[first], offsets[last] - offsets[first]];
    const part = partOf(sorting, firstIndex, firstIndex + length);
    if (length > longLength) long.push({ part, firstIndex, length });
    else batches.push({ ...part, work: { kind: 'sort', firstIndex, offsets: offsets.slice(first, last + 1) } });
  }

  const spare = stageSpare(job, sorting, Math.max(0, ...long.map(({ length }) => length)));
  await job.run(batches, 1 - long.reduce((sum, { length }) => sum + length, 0) / covered);
  for (const { part, firstIndex, length } of long) await sampleSort(job, part, firstIndex, length / covered, spare);
  if (sorting.payload !== 'indices') return;
  const indices = sorting.output[0] as Uint32Array;
  await job.inSlices(start, (from, to) => countUp(range(indices, from, to) as Uint32Array, from));
  await job.inSlices(indices.length - end, (from, to) =>
    countUp(range(indices, end + from, end + to) as Uint32Array, end + from),
  );
}

/** The start of the first segment and the end of the last. */
export function coveredBy(offsets: Uint32Array): [number, number] {
  return [offsets[0] ?? 0, offsets.at(-1) ?? 0];
}

/** The first `k` indices of the stable order, in staged memory. Each part names its own first `k`, and those are sorted. */
export async function selectRows(job: Job, keys: KeyArray, k: number): Promise<KeyArray> {
  const { descending } = job;
  if (k > TASK_LENGTH) {
    const output = job.stage([INDICES], keys.length);
    await sampleSort(job, { payload: 'indices', descending, input: [keys], output }, 0, 1);
    return range(output[0], 0, k);
  }
  const parts = Math.max(1, Math.ceil(keys.length / Math.max(TASK_LENGTH, 16 * k)));
  const bounds = evenBounds(keys.length, parts);
  const candidates = job.stage([keys, INDICES], parts * k);
  const tasks = listOf<Task>(parts, (part) => ({
    work: { kind: 'select', firstIndex: bounds[part] },
    payload: 'indices',
    descending,
    input: [range(keys, bounds[part], bounds[part + 1])],
    output: rowsOf(candidates, part * k, (part + 1) * k),
  }));
  await job.run(tasks, 0.9);
  if (parts === 1) return candidates[1];
  const output = job.stage(candidates, parts * k);
  await sampleSort(job, { payload: 'values', descending, input: candidates, output }, 0, 0.1);
  return range(output[1], 0, k);
}

/** Throws if a key from `start` up to `end` belongs before the one to its left. */
function checkSorted(name: string, keys: KeyArray, start: number, end: number, descending: boolean): void {
  for (let at = Math.max(1, start); at < Math.min(end, keys.length); at++) {
    if (compareKeys(keys[at], keys[at - 1], descending) < 0) throw unsorted(name, keys, at, descending);
  }
}

/** Cuts the merge into independent parts of the output. The NaNs, which may be in any order, all fall in the last. */
export async function mergeRows<Keys extends KeyArray>(job: Job, a: Keys, b: Keys): Promise<Keys> {
  const { descending } = job;
  const runs = Object.entries({ a, b });
  const [numbersA, numbersB] = [a, b].map((keys) => firstWhere(0, keys.length, (at) => Number.isNaN(keys[at])));
  const cuts = [[0, 0]];
  for (let taken = TASK_LENGTH; taken < numbersA + numbersB; taken += TASK_LENGTH) {
    const fromA = mergeSplit(numbersA, numbersB, taken, (i, j) => compareKeys(b[j], a[i], descending) < 0);
    // Unsorted input could send a cut backwards. The checks below then find the fault.
    const [lastA, lastB] = cuts[cuts.length - 1];
    cuts.push([Math.max(lastA, fromA), Math.max(lastB, taken - fromA)]);
  }
  cuts.push([a.length, b.length]);

  const merged = createLike(a, a.length + b.length);
  const tasks = listOf<Task>(cuts.length - 1, (part) => {
    const [from, to] = [cuts[part], cuts[part + 1]];
    for (const [run, [name, keys]] of runs.entries()) checkSorted(name, keys, from[run], from[run] + 1, descending);
    const input = [a, b].map((keys, run) => range(keys, from[run], to[run]));
    const output = [range(merged, from[0] + from[1], to[0] + to[1])];
    return { work: { kind: 'merge' }, payload: 'none', descending, input, output };
  });
  const faulty = (await job.run(tasks, 1)).findIndex((finding) => finding.unsorted);
  if (faulty < 0) return merged;
  for (const [run, [name, keys]] of runs.entries()) {
    checkSorted(name, keys, cuts[faulty][run], cuts[faulty + 1][run], descending);
  }
  throw new RangeError('a or b changed during the merge. Leave them alone until it ends.');
}
