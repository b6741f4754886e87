// The entrants whose data never leaves the GPU.
import { timed } from '@bitonic/bench/harness';
import { allocate } from '@bitonic/testkit';
import { createGpuSorter, createGpuTopK, type GpuAlgorithm } from '@bitonic/webgpu';
import { readBuffer, watchErrors } from '@bitonic/webgpu/internal';
import type { Runner } from './entrant.ts';
import { segmentOffsets } from './operations.ts';
import { type BenchmarkSettings, SEGMENT_LENGTH, TOP_K } from './report.ts';

/** Times one call on buffers, from recording it until the queue says that it is done. */
export async function onBuffers(
  device: GPUDevice,
  algorithm: GpuAlgorithm | 'auto',
  { keyType, operation }: BenchmarkSettings,
  count: number,
): Promise<Runner> {
  const keyBytes = allocate(keyType, 0).BYTES_PER_ELEMENT;
  const owned: { destroy(): void }[] = [];
  async function bufferOf(size: number): Promise<GPUBuffer> {
    const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST;
    const buffer = await watchErrors(device, () => device.createBuffer({ size, usage }));
    owned.push(buffer);
    return buffer;
  }

  const keys = await bufferOf(count * keyBytes);
  let indices: GPUBuffer | undefined;
  let encode: (encoder: GPUCommandEncoder) => void;
  if (operation === 'top-k') {
    const selector = await createGpuTopK(device, { keyType, capacity: count, k: TOP_K });
    const job = { keys, count, topKeys: await bufferOf(TOP_K * keyBytes), topIndices: await bufferOf(4 * TOP_K) };
    owned.push(selector);
    indices = job.topIndices;
    encode = (encoder) => selector.encode(encoder, job);
  } else {
    const options = {
      sort: {},
      argsort: { values: 'indices' as const },
      segments: { segmented: true, maxSegmentLength: SEGMENT_LENGTH },
    };
    const sorter = await createGpuSorter(device, { keyType, algorithm, capacity: count, ...options[operation] });
    owned.push(sorter);
    if (operation === 'argsort') indices = await bufferOf(4 * count);
    const offsets = operation === 'segments' ? segmentOffsets(count) : undefined;
    const segments = offsets && { offsets: await bufferOf(offsets.byteLength), count: offsets.length - 1 };
    if (segments && offsets) device.queue.writeBuffer(segments.offsets, 0, offsets);
    encode = (encoder) => sorter.encode(encoder, { keys, values: indices, count, segments });
  }

  function run(): Promise<void> {
    const encoder = device.createCommandEncoder();
    encode(encoder);
    device.queue.submit([encoder.finish()]);
    return device.queue.onSubmittedWorkDone();
  }

  return {
    async prepare(input) {
      device.queue.writeBuffer(keys, 0, input.keys as GPUAllowSharedBufferSource);
      // The last run's indices must not be there to pass for this one's.
      if (indices) device.queue.writeBuffer(indices, 0, new Uint8Array(indices.size));
      await device.queue.onSubmittedWorkDone();
      return timed(run, async () => {
        const output = indices ?? keys;
        const bytes = await readBuffer(device, output, output.size);
        input.verify(indices ? new Uint32Array(bytes) : allocate(keyType, count, bytes));
      });
    },
    close() {
      for (const resource of owned) resource.destroy();
    },
  };
}
