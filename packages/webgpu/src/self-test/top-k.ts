// Selections from known keys on a new selector's own pipelines, for drivers that compile a shader wrongly.
import { type CodeArray, encodeKeys, keyBits, viewKeys } from '@bitonic/keys';
import type { TopKPlans } from '../plans/top-k.ts';
import type { TopKSettings } from '../settings.ts';
import type { GpuTopK } from '../types.ts';
import { runTrial, testCounts, testFailure, testWords } from './trial.ts';

/** Whether `winners` are the first indices of the stable order of `codes`. */
function areFirst(codes: CodeArray, winners: Uint32Array): boolean {
  const precedes = (a: number, b: number) => codes[a] < codes[b] || (codes[a] === codes[b] && a < b);
  const last = winners[winners.length - 1];
  let beforeLast = 0;
  for (let index = 0; index < codes.length; index++) beforeLast += Number(precedes(index, last));
  const ascend = winners.every((index, at) => index < codes.length && (at === 0 || precedes(winners[at - 1], index)));
  return ascend && beforeLast === winners.length - 1;
}

/** The length of a row and the k of each test. Every row of a selector of rows runs all its kernels. */
function trialsOf({ k, rowLength }: TopKSettings, capacity: number, plans: TopKPlans): [length: number, k: number][] {
  const lengths = testCounts(plans.select, capacity);
  if (rowLength !== undefined) return lengths.slice(0, 1).map(() => [rowLength, Math.min(k, rowLength)]);
  if (!plans.sortWinners) return lengths.map((length) => [length, Math.min(k, length)]);
  const counts = testCounts(plans.sortWinners, Math.min(k, capacity));
  return counts.map((winners) => [Math.min(capacity, winners + lengths[0]), winners]);
}

/** Rejects with a SortError if any pipeline of the selector's plans gets its test wrong. */
export async function testTopK(
  device: GPUDevice,
  selector: GpuTopK,
  settings: TopKSettings,
  plans: TopKPlans,
): Promise<void> {
  const { keyType, keyBytes, descending, rowLength } = settings;
  const rows = rowLength === undefined ? 1 : Math.min(3, Math.floor(selector.capacity / rowLength));
  for (const [length, k] of trialsOf(settings, selector.capacity, plans)) {
    const count = rows * length;
    const input = testWords(keyBytes, 8 * keyBytes, count);
    const results = await runTrial(device, (encoder, upload) => {
      const [topKeys, topIndices] = [keyBytes / 4, 1].map((words) => upload(new Uint32Array(rows * k * words)));
      selector.encode(encoder, { keys: upload(input), count, k, topKeys, topIndices });
      return [topKeys, topIndices];
    });
    const keys = viewKeys(keyType, input.buffer, 0, count);
    const codes = encodeKeys(keys, { descending, tieNaNs: true });
    const [bits, topBits] = [keyBits(keys), keyBits(viewKeys(keyType, results[0], 0, rows * k))];
    for (let row = 0; row < rows; row++) {
      const winners = new Uint32Array(results[1], 4 * row * k, k);
      const keysMatch = winners.every((index, place) => topBits[row * k + place] === bits[row * length + index]);
      if (!keysMatch || !areFirst(codes.subarray(row * length, (row + 1) * length), winners)) {
        throw testFailure(count, 'top-k', row * k);
      }
    }
  }
}
