/// <reference types="@webgpu/types" preserve="true" />
import { swiftShaderEnvironment } from './vulkan.ts';

/** Has Dawn zero workgroup memory itself. SwiftShader's own way triples the time that a shader takes to compile. */
export const QUICK_COMPILE_FLAG = 'disable-dawn-features=use_vulkan_zero_initialize_workgroup_memory_extension';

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
  instance ??= create([QUICK_COMPILE_FLAG]);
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
