// Compiles shaders asynchronously, once for each device. No shader mentions a capacity, so sorters share them.
import { type Kernel, shaderCode } from '../wgsl/kernel.ts';
import { DYNAMIC_BYTES, SETUP, START_BYTES } from '../wgsl/setup.ts';
import { COMPUTE_STAGE, lanesOf, refusal, watchErrors } from './device.ts';

export interface Compiled {
  readonly pipeline: GPUComputePipeline;
  readonly layout: GPUBindGroupLayout;
}

const caches = new WeakMap<GPUDevice, Map<string, Promise<Compiled>>>();

const uniform = (hasDynamicOffset: boolean): GPUBufferBindingLayout => ({ type: 'uniform', hasDynamicOffset });
const storage = (writable: boolean): GPUBufferBindingLayout => ({ type: writable ? 'storage' : 'read-only-storage' });

async function compile(device: GPUDevice, name: string, code: string, buffers: GPUBufferBindingLayout[]) {
  const label = `bitonic: ${name}`;
  const { layout, descriptor } = await watchErrors(device, () => {
    const entries = buffers.map((buffer, binding) => ({ binding, visibility: COMPUTE_STAGE, buffer }));
    const layout = device.createBindGroupLayout({ label, entries });
    const compute = { module: device.createShaderModule({ label, code }), entryPoint: 'main' };
    return {
      layout,
      descriptor: { label, layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }), compute },
    };
  });
  const pipeline = await device.createComputePipelineAsync(descriptor).catch((cause) => refusal(device, cause));
  return { layout, pipeline };
}

function compileOnce(device: GPUDevice, name: string, code: string, buffers: GPUBufferBindingLayout[]) {
  const cache = caches.get(device) ?? new Map<string, Promise<Compiled>>();
  caches.set(device, cache);
  let compiled = cache.get(code);
  if (!compiled) {
    compiled = compile(device, name, code, buffers);
    cache.set(code, compiled);
    compiled.catch(() => cache.delete(code));
  }
  return compiled;
}

/** @param userCode The WGSL of a custom key type. */
export function compileKernel(device: GPUDevice, kernel: Kernel, userCode?: string): Promise<Compiled> {
  const ours = shaderCode(kernel, lanesOf(device));
  const code = userCode !== undefined && /\bKey\b/.test(ours) ? `${userCode}\n${ours}` : ours;
  const buffers = [uniform(false), uniform(true), ...kernel.bindings.map(({ writable }) => storage(writable))];
  return compileOnce(device, kernel.name, code, buffers);
}

export function compileSetup(device: GPUDevice): Promise<Compiled> {
  const bytes = Array.from({ length: DYNAMIC_BYTES + START_BYTES }, (_, index) => uniform(index < DYNAMIC_BYTES));
  return compileOnce(device, 'set-up', SETUP, [...bytes, ...[false, false, true, true, true].map(storage)]);
}
