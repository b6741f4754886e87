import { keyEncoding } from '@bitonic/keys';
import { MAX_START, planCost } from './plans/plan.ts';
import { chooseTopK, planTopK } from './plans/top-k.ts';
import { checkDevice, lanesOf } from './run/device.ts';
import { createProgram, type Job, type Program } from './run/program.ts';
import { separate } from './run/sharing.ts';
import {
  type BindingLimits,
  bindingLimits,
  checkCount,
  checkRange,
  checkWithin,
  inComputePass,
  type View,
} from './run/views.ts';
import { testTopK } from './self-test/top-k.ts';
import { checkRecord, checkTopKSettings, type TopKSettings } from './settings.ts';
import { checkCapacity, maxGpuCapacity } from './sorter.ts';
import type { GpuTopK, GpuTopKJob, GpuTopKOptions } from './types.ts';

/** The largest capacity that a device allows a selector with these options. */
export function maxTopKCapacity(device: GPUDevice, options: Omit<GpuTopKOptions, 'capacity'>): number {
  const settings = checkTopKSettings(options);
  const limit = maxGpuCapacity(device, { keyType: settings.keyType });
  // The copies of the rows start as far into their bindings as the caller's ranges do.
  return chooseTopK(settings, limit) === 'sort' ? limit - MAX_START : limit;
}

function checkWholeRows(count: number, rowLength = 1): number {
  if (count % rowLength === 0) return count;
  throw new RangeError(`count is ${count}, which is not a multiple of the rowLength of ${rowLength}; give whole rows.`);
}

interface TopKJob extends Job {
  readonly side: View;
  /** The number of winners in each row. */
  readonly argument: number;
}

function checkJob(job: GpuTopKJob, settings: TopKSettings, capacity: number, limits: BindingLimits): TopKJob {
  checkRecord('job', job, ['keys', 'count', 'k', 'topKeys', 'topIndices']);
  const { rowLength, keyBytes } = settings;
  const count = checkCount(job.count, capacity, limits);
  if (!count.source) checkWholeRows(count.limit, rowLength);
  const k = job.k === undefined ? settings.k : checkWithin('k', job.k, 'k', settings.k);
  const argument = Math.min(k, rowLength ?? count.limit);
  const rows = rowLength === undefined ? 1 : Math.floor(count.limit / rowLength);
  const results = { ...limits, elements: rows * argument };
  const keys = checkRange('keys', job.keys, { ...limits, elements: count.limit, elementBytes: keyBytes });
  const topKeys = checkRange('topKeys', job.topKeys, { ...results, elementBytes: keyBytes });
  const topIndices = checkRange('topIndices', job.topIndices, { ...results, elementBytes: 4 });
  const [side, values] = separate([topKeys, topIndices], keys, count.source);
  return { keys, values, side, count, argument };
}

/**
 * Makes a selector of the k best keys, or of those of each row, on your device. It never moves the keys.
 * @throws TypeError or RangeError, by rejecting, if an option is wrong.
 * @throws SortError, by rejecting, if the device is out of memory, is lost, or fails the self-test.
 */
export async function createGpuTopK(device: GPUDevice, options: GpuTopKOptions): Promise<GpuTopK> {
  checkDevice(device);
  const settings = checkTopKSettings(options);
  const capacity = checkCapacity(options.capacity, maxTopKCapacity(device, options));
  const { rowLength } = settings;
  const encoding = keyEncoding(settings.keyType, settings.descending);
  const plans = planTopK(settings, { capacity, lanes: lanesOf(device) });
  const select = await createProgram(device, plans.select, { encoding, rowLength });
  const limits = bindingLimits(device);
  let sortWinners: Program | undefined;
  function destroy(): void {
    select.destroy();
    sortWinners?.destroy();
  }

  try {
    sortWinners = plans.sortWinners && (await createProgram(device, plans.sortWinners, { encoding }));
    const selector: GpuTopK = {
      capacity,
      scratchBytes: select.scratchBytes + (sortWinners?.scratchBytes ?? 0),
      encode(encoder, job) {
        select.checkUsable();
        const checked = checkJob(job, settings, capacity, limits);
        const { side, values, count, argument } = checked;
        inComputePass(encoder, (pass) => {
          if (argument === 0) return;
          select.record(pass, checked);
          sortWinners?.record(pass, { keys: side, values, count: { ...count, limit: argument } });
        });
      },
      cost(count) {
        const first = planCost(
          plans.select,
          checkWholeRows(checkWithin('count', count, 'capacity', capacity), rowLength),
        );
        if (!plans.sortWinners) return first;
        const second = planCost(plans.sortWinners, Math.min(count, settings.k));
        return { dispatches: first.dispatches + second.dispatches, bytesMoved: first.bytesMoved + second.bytesMoved };
      },
      destroy,
    };
    if (settings.selfTest) await testTopK(device, selector, settings, plans);
    return selector;
  } catch (error) {
    destroy();
    throw error;
  }
}
