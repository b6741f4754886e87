/// <reference types="@webgpu/types" preserve="true" />
import { swiftShaderEnvironment } from './vulkan.ts';

// Dawn crashes if what `create` returns, or an adapter, is collected while its devices live.
let instance: GPU | undefined;
const adapters: GPUAdapter[] = [];

/**
 * Dawn on SwiftShader, in this process: the counterpart of `navigator.gpu`. It also defines `GPUBufferUsage` and the
 * other WebGPU globals. Call it on a main thread, as in vitest's default pool.
 */
export async function startDawn(): Promise<GPU> {
  Object.assign(process.env, swiftShaderEnvironment());
  const { create, globals } = await import('webgpu');
  Object.assign(globalThis, globals);
  instance ??= create([]);
  return instance;
}

/** A new device of {@link startDawn}. Destroy it when done. */
export async function requestDawnDevice(
  descriptor?: GPUDeviceDescriptor,
  adapterOptions?: GPURequestAdapterOptions,
): Promise<GPUDevice> {
  const adapter = await (await startDawn()).requestAdapter(adapterOptions);
  if (!adapter) throw new Error('Dawn found no adapter; install chromium-common and libvulkan1.');
  adapters.push(adapter);
  return adapter.requestDevice(descriptor);
}
