import { keyBytes, keyEncoding } from '@bitonic/keys';
import { checkChoice, checkFlag, checkInteger } from '@bitonic/keys/internal';
import { planAdaptive } from './plans/adaptive.ts';
import { planTiles } from './plans/bitonic.ts';
import { chooseComparison } from './plans/choose.ts';
import { planSelect } from './plans/select.ts';
import { bindingBytes, checkDevice } from './run/device.ts';
import { createProgram } from './run/program.ts';
import { checkApart, checkCount, checkRange, checkWithin, inComputePass } from './run/views.ts';
import { checkRecord, GPU_KEY_TYPES } from './settings.ts';
import { checkCapacity, maxGpuCapacity } from './sorter.ts';
import type { GpuTopK, GpuTopKOptions } from './types.ts';
import type { ItemFormat } from './wgsl/items.ts';

/**
 * Makes a selector of the k best keys on your device. It reads the keys a few times, never moves them, and sorts only
 * the winners.
 * @throws TypeError or RangeError, by rejecting, if an option is wrong.
 * @throws SortError, by rejecting, if the device is out of memory or is lost.
 */
export async function createGpuTopK(device: GPUDevice, options: GpuTopKOptions): Promise<GpuTopK> {
  checkDevice(device);
  checkRecord('options', options, ['keyType', 'capacity', 'k', 'smallest']);
  const keyType = checkChoice('keyType', options.keyType, GPU_KEY_TYPES);
  const capacity = checkCapacity(options.capacity, maxGpuCapacity(device, { keyType }));
  const maxK = checkInteger('k', options.k, 0);
  const encoding = keyEncoding(keyType, !checkFlag('smallest', options.smallest));

  const format: ItemFormat = { keyBytes: keyBytes(keyType), custom: false, value: 'rank', segmented: false };
  const maxWinners = Math.min(maxK, capacity);
  const planWinners = chooseComparison(format, maxWinners).algorithm === 'bitonic' ? planTiles : planAdaptive;
  const select = await createProgram(device, planSelect(format.keyBytes, capacity), encoding);
  const sort = await createProgram(device, planWinners(format, maxWinners), encoding).catch((error) => {
    select.destroy();
    throw error;
  });
  const words = { elementBytes: 4, bindingBytes: bindingBytes(device) };
  const wholeKeys = { ...words, elementBytes: format.keyBytes };

  return {
    capacity,
    scratchBytes: select.scratchBytes + sort.scratchBytes,
    encode(encoder, job) {
      select.checkUsable();
      checkRecord('job', job, ['keys', 'count', 'k', 'topKeys', 'topIndices']);
      const count = checkCount(job.count, capacity, words.bindingBytes);
      const elements = Math.min(count.limit, job.k === undefined ? maxK : checkWithin('k', job.k, 'k', maxK));
      const keys = checkRange('keys', job.keys, { ...wholeKeys, elements: count.limit });
      const topKeys = checkRange('topKeys', job.topKeys, { ...wholeKeys, elements });
      const values = checkRange('topIndices', job.topIndices, { ...words, elements });
      checkApart([topKeys, values], [keys, count.source]);
      inComputePass(encoder, (pass) => {
        if (elements === 0) return;
        select.record(pass, { keys, values, side: topKeys, count, argument: elements });
        sort.record(pass, { keys: topKeys, values, count: { ...count, limit: elements } });
      });
    },
    destroy() {
      select.destroy();
      sort.destroy();
    },
  };
}
