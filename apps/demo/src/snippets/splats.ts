import { createGpuSorter } from '@bitonic/webgpu';

declare const device: GPUDevice, encoder: GPUCommandEncoder, depths: GPUBuffer, order: GPUBuffer, count: number;

const sorter = await createGpuSorter(device, {
  keyType: 'f32',
  capacity: 1_000_000,
  values: 'indices',
  descending: true,
});

// Every frame, after writing the depths. Then draw splat order[i].
sorter.encode(encoder, { keys: depths, values: order, count });
