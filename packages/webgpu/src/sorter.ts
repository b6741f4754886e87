import { type KeyEncoding, keyEncoding } from '@bitonic/keys';
import { checkInteger } from '@bitonic/keys/internal';
import { chooseAlgorithm } from './plans/choose.ts';
import { MAX_CAPACITY, planCost } from './plans/plan.ts';
import { capacityLimit, planSort } from './plans/sort.ts';
import { checkCustomKey } from './run/custom-key.ts';
import { bindingBytes, checkDevice } from './run/device.ts';
import { type Call, createProgram } from './run/program.ts';
import { checkApart, checkCount, checkRange, checkWithin, inComputePass } from './run/views.ts';
import { selfTest } from './self-test.ts';
import { checkRecord, checkSettings, type SortSettings } from './settings.ts';
import type { GpuSorter, GpuSorterOptions, GpuSortJob } from './types.ts';

/**
 * The largest capacity that a device allows a sorter with these options. Raise it by requesting the device with a
 * higher `maxStorageBufferBindingSize` and `maxBufferSize`.
 */
export function maxGpuCapacity(device: GPUDevice, options: Omit<GpuSorterOptions, 'capacity'>): number {
  checkDevice(device);
  const settings = checkSettings(options);
  return capacityLimit(settings, chooseAlgorithm(settings, MAX_CAPACITY).algorithm, bindingBytes(device));
}

export function checkCapacity(capacity: number, limit: number): number {
  if (checkInteger('capacity', capacity, 0) <= limit) return capacity;
  throw new RangeError(
    `capacity is ${capacity}, over this device's limit of ${limit} for these options; lower it, ` +
      'or request the device with a higher maxStorageBufferBindingSize and maxBufferSize.',
  );
}

/** NaNs tie where values would show their order. Keys alone order them by payload, as every back end does. */
function encodingOf({ keyType, descending, values }: SortSettings): KeyEncoding {
  const encoding = keyEncoding(keyType, descending);
  return values ? encoding : { ...encoding, tieCode: 2n ** BigInt(encoding.bits) - 1n };
}

function checkJob(job: GpuSortJob, settings: SortSettings, capacity: number, bindingBytes: number): Call {
  checkRecord('job', job, ['keys', 'values', 'count', 'segments']);
  const { segments } = job;
  if (job.values !== undefined && !settings.values) {
    throw new TypeError("values was given to a sorter of keys alone; create it with values: 'u32' or 'indices'.");
  }
  if (segments !== undefined && !settings.segmented) {
    throw new TypeError('segments was given to a sorter of whole ranges; create it with segmented: true.');
  }
  if (settings.segmented) checkRecord('segments', segments, ['offsets', 'count']);

  const count = checkCount(job.count, capacity, bindingBytes);
  const words = { elements: count.limit, elementBytes: 4, bindingBytes };
  const keys = checkRange('keys', job.keys, { ...words, elementBytes: settings.keyBytes });
  const values = settings.values && checkRange('values', job.values, words);
  const argument = segments && checkInteger('segments.count', segments.count, 0);
  const side = segments && checkRange('segments.offsets', segments.offsets, { ...words, elements: segments.count + 1 });
  checkApart([keys, values], [side, count.source]);
  return { keys, values, side, count, argument };
}

/**
 * Makes a sorter on your device. It compiles its few pipelines asynchronously and allocates its scratch now, so that
 * `encode` does neither.
 * @throws TypeError or RangeError, by rejecting, if an option is wrong or a custom key's WGSL does not compile.
 * @throws SortError, by rejecting, if the device is out of memory, is lost, or fails the self-test.
 */
export async function createGpuSorter(device: GPUDevice, options: GpuSorterOptions): Promise<GpuSorter> {
  checkDevice(device);
  const settings = checkSettings(options);
  const capacity = checkCapacity(options.capacity, maxGpuCapacity(device, options));
  const { algorithm, reason } = chooseAlgorithm(settings, capacity);
  if (settings.custom) await checkCustomKey(device, settings.custom);
  const plan = planSort(settings, algorithm, capacity);
  const program = await createProgram(device, plan, encodingOf(settings), settings.custom?.wgsl);
  const bindingLimit = bindingBytes(device);

  const sorter: GpuSorter = {
    algorithm,
    reason,
    capacity,
    scratchBytes: program.scratchBytes,
    encode(encoder, job) {
      program.checkUsable();
      const call = checkJob(job, settings, capacity, bindingLimit);
      inComputePass(encoder, (pass) => program.record(pass, call));
    },
    cost: (count) => planCost(plan, checkWithin('count', count, 'capacity', capacity)),
    destroy: program.destroy,
  };
  try {
    if (settings.selfTest) await selfTest(device, sorter, settings);
    return sorter;
  } catch (error) {
    sorter.destroy();
    throw error;
  }
}
