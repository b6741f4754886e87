// @bitonic/webgpu as entrants.
import { createGpuSorter, createGpuTopK, type GpuSorterOptions } from '@bitonic/webgpu';
import { dataBuffer, type Entrant, runOffsets, type Workload } from './entrant.ts';

export type Options = Omit<GpuSorterOptions, 'keyType' | 'capacity'>;

type Entry = [() => Promise<Entrant>, Workload];

function submit(device: GPUDevice, record: (encoder: GPUCommandEncoder) => void): void {
  const encoder = device.createCommandEncoder();
  record(encoder);
  device.queue.submit([encoder.finish()]);
}

function destroyer(...parts: ({ destroy(): void } | undefined)[]): () => void {
  return () => {
    for (const part of parts) part?.destroy();
  };
}

/** Sorts each run of `runLength` keys: by a call of its own, or as a segment if the options say so. */
export function sorting(device: GPUDevice, workload: Workload, options: Options, runLength?: number): Entry {
  const { length } = workload.keys;
  const count = options.segmented ? length : (runLength ?? length);
  async function make(): Promise<Entrant> {
    const sorter = await createGpuSorter(device, { keyType: 'u32', capacity: count, ...options });
    const [keys, values] = [dataBuffer(device, length), options.values && dataBuffer(device, length)];
    const segments = options.segmented ? evenSegments(device, length, runLength ?? length) : undefined;
    return {
      device,
      keys,
      values,
      bytesMoved: (sorter.cost(count, runLength).bytesMoved * length) / count,
      unstable: options.stable === false,
      submit() {
        submit(device, (encoder) => {
          for (let offset = 0; offset < 4 * length; offset += 4 * count) {
            const ranges = { keys: { buffer: keys, offset }, values: values && { buffer: values, offset } };
            sorter.encode(encoder, { ...ranges, count, segments });
          }
        });
        return { keys, values };
      },
      destroy: destroyer(sorter, keys, values, segments?.offsets),
    };
  }
  return [make, workload];
}

function evenSegments(device: GPUDevice, length: number, runLength: number) {
  const count = length / runLength;
  const offsets = dataBuffer(device, count + 1);
  device.queue.writeBuffer(offsets, 0, runOffsets(length, runLength));
  return { offsets, count };
}

/** Selects the `k` smallest keys and their indices, from each row if the workload's order is that of rows. */
export function selecting(device: GPUDevice, { keys: input, order }: Workload, k: number, rowLength?: number): Entry {
  const count = input.length;
  const winners = order.filter((_, at) => at % (rowLength ?? count) < k);
  async function make(): Promise<Entrant> {
    const selector = await createGpuTopK(device, { keyType: 'u32', capacity: count, k, rowLength, smallest: true });
    const [keys, topKeys, topIndices] = [count, winners.length, winners.length].map((words) =>
      dataBuffer(device, words),
    );
    return {
      device,
      keys,
      bytesMoved: selector.cost(count).bytesMoved,
      submit() {
        submit(device, (encoder) => selector.encode(encoder, { keys, count, topKeys, topIndices }));
        return { keys: topKeys, values: topIndices };
      },
      destroy: destroyer(selector, keys, topKeys, topIndices),
    };
  }
  return [make, { keys: input, order: winners, values: winners.map((index) => index % (rowLength ?? count)) }];
}
