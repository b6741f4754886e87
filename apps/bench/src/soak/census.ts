import type { Worker } from 'node:worker_threads';
import { startDawn } from '@bitonic/testkit/node';

/** What is alive in this process. */
export interface Census {
  readonly workers: Set<Worker>;
  readonly devices: Set<GPUDevice>;
  readonly buffers: Set<GPUBuffer>;
}

/** Starts Dawn, and from then on keeps track of every worker, GPU device and GPU buffer. */
export async function startCensus(): Promise<Census> {
  await startDawn();
  const census: Census = { workers: new Set(), devices: new Set(), buffers: new Set() };
  process.on('worker', (worker) => {
    census.workers.add(worker.once('exit', () => census.workers.delete(worker)));
  });

  const { requestDevice } = GPUAdapter.prototype;
  GPUAdapter.prototype.requestDevice = async function (descriptor) {
    const device = await requestDevice.call(this, descriptor);
    census.devices.add(device);
    device.lost.then(() => census.devices.delete(device));
    return device;
  };
  const { createBuffer } = GPUDevice.prototype;
  GPUDevice.prototype.createBuffer = function (descriptor) {
    const buffer = createBuffer.call(this, descriptor);
    census.buffers.add(buffer);
    return buffer;
  };
  const { destroy } = GPUBuffer.prototype;
  GPUBuffer.prototype.destroy = function () {
    census.buffers.delete(this);
    return destroy.call(this);
  };
  return census;
}
