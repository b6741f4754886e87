import { type KeyEncoding, keyEncoding } from '@bitonic/keys';
import { checkInteger } from '@bitonic/keys/internal';
import { chooseAlgorithm } from './plans/choose.ts';
import { MAX_CAPACITY, planCost } from './plans/plan.ts';
import { capacityLimit, planSort } from './plans/sort.ts';
import { prepareCustomKey } from './run/custom-key.ts';
import { bindingBytes, checkDevice, lanesOf } from './run/device.ts';
import { createProgram, type Job } from './run/program.ts';
import { separate } from './run/sharing.ts';
import { type BindingLimits, bindingLimits, checkCount, checkRange, checkWithin, inComputePass } from './run/views.ts';
import { testSorter } from './self-test/sorter.ts';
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

function checkJob(job: GpuSortJob, settings: SortSettings, capacity: number, limits: BindingLimits): Job {
  checkRecord('job', job, ['keys', 'values', 'count', 'segments']);
  const { segments } = job;
  if (job.values !== undefined && !settings.values) {
    throw new TypeError("values was given to a sorter of keys alone; create it with values: 'u32' or 'indices'.");
  }
  if (segments !== undefined && !settings.segmented) {
    throw new TypeError('segments was given to a sorter of whole ranges; create it with segmented: true.');
  }
  if (settings.segmented) checkRecord('segments', segments, ['offsets', 'count']);

  const count = checkCount(job.count, capacity, limits);
  const words = { elements: count.limit, elementBytes: 4, ...limits };
  const keys = checkRange('keys', job.keys, { ...words, elementBytes: settings.keyBytes });
  const values = settings.values && checkRange('values', job.values, words);
  const argument = segments && checkInteger('segments.count', segments.count, 0);
  const side = segments && checkRange('segments.offsets', segments.offsets, { ...words, elements: segments.count + 1 });
  const written = separate(values ? [keys, values] : [keys], side, count.source);
  return { keys: written[0], values: written[1], side, count, argument };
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
  const userCode = settings.custom && (await prepareCustomKey(device, settings.custom));
  const plan = planSort(settings, algorithm, { capacity, lanes: lanesOf(device) });
  const program = await createProgram(device, plan, { encoding: encodingOf(settings) }, userCode);
  const limits = bindingLimits(device);

  const sorter: GpuSorter = {
    algorithm,
    reason,
    capacity,
    scratchBytes: program.scratchBytes,
    encode(encoder, job) {
      program.checkUsable();
      const checked = checkJob(job, settings, capacity, limits);
      inComputePass(encoder, (pass) => program.record(pass, checked));
    },
    cost(count, segmentLength = Math.max(1, Math.min(count, settings.maxSegmentLength))) {
      checkWithin('count', count, 'capacity', capacity);
      return planCost(plan, count, checkInteger('segmentLength', segmentLength, 1));
    },
    destroy: program.destroy,
  };
  try {
    if (settings.selfTest) await testSorter(device, sorter, settings, plan);
    return sorter;
  } catch (error) {
    sorter.destroy();
    throw error;
  }
}
