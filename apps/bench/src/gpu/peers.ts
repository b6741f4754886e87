// The sorts of two WebGPU engines as entrants, each with its defaults and on a device of its own.
import { Buffer } from '@luma.gl/core';
import { GPUCommandGraph, GPUSegmentedSort, GPUSort } from '@luma.gl/gpgpu/gpu-core';
import { type WebGPUBuffer, webgpuAdapter } from '@luma.gl/webgpu';
import { ComputeRadixSort, StorageBuffer, WebgpuGraphicsDevice } from 'playcanvas';
import { type Entrant, openDevice } from './entrant.ts';

function lumaSegments(total: number, length: number) {
  return Array.from({ length: total / length }, (_, segment) => {
    const start = segment * length;
    return { keysOffset: start, valuesOffset: start, outputKeysOffset: start, outputValuesOffset: start, length };
  });
}

/** Starts luma.gl. What the result allocates belongs to the sort, not to the engine. */
export async function startLuma(): Promise<(length: number, segmentLength?: number) => Entrant> {
  const device = await webgpuAdapter.create({});
  return (length, segmentLength) => {
    const graph = new GPUCommandGraph(device);
    const usage = Buffer.STORAGE | Buffer.COPY_SRC | Buffer.COPY_DST;
    const [keys, values, outputKeys, outputValues] = ['keys', 'values', 'sorted keys', 'sorted values'].map((id) => {
      const description = { id, byteLength: 4 * length, usage };
      const buffer = device.createBuffer(description) as WebGPUBuffer;
      const view = graph.createDataView(graph.importBuffer(description, buffer), { format: 'uint32', length });
      return { handle: buffer.handle, view };
    });
    const views = {
      keys: keys.view,
      values: values.view,
      outputKeys: outputKeys.view,
      outputValues: outputValues.view,
    };
    const sort = segmentLength
      ? new GPUSegmentedSort({ ...views, segments: lumaSegments(length, segmentLength) })
      : new GPUSort(views);
    sort.addToGraph(graph);
    const compiled = graph.compile();
    return {
      device: device.handle,
      keys: keys.handle,
      values: values.handle,
      submit() {
        const encoder = device.createCommandEncoder();
        compiled.encode(encoder, { parameters: undefined });
        device.submit(encoder.finish());
        return { keys: outputKeys.handle, values: outputValues.handle };
      },
    };
  };
}

/** The parts of PlayCanvas's device that its types keep private. */
interface Headless {
  initFromGpuDevice(adapter: GPUAdapter, device: GPUDevice): unknown;
  submit(): void;
}

/** Starts PlayCanvas, which wants a page, on a canvas that draws nothing. */
export async function startPlayCanvas(): Promise<(length: number) => Entrant> {
  const { adapter, device } = await openDevice();
  Object.assign(globalThis, { window: globalThis });
  const size = { width: 1, height: 1 };
  const canvas = { id: 'none', ...size, getContext: () => null, getBoundingClientRect: () => size };
  const graphics = new WebgpuGraphicsDevice(canvas, {});
  const headless = graphics as unknown as Headless;
  headless.initFromGpuDevice(adapter, device);
  const handle = (buffer: StorageBuffer | null): GPUBuffer => buffer?.impl.buffer;
  return (length) => {
    const usage = GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST;
    const [keys, values] = [0, 1].map(() => new StorageBuffer(graphics, 4 * length, usage));
    const sorter = new ComputeRadixSort(graphics);
    return {
      device,
      keys: handle(keys),
      values: handle(values),
      submit() {
        const sortedValues = sorter.sort(keys, length, 32, values);
        headless.submit();
        return { keys: handle(sorter.sortedKeys), values: handle(sortedValues) };
      },
    };
  };
}
