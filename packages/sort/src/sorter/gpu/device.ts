// Finds a device. This file stays small, so that a machine with no GPU never loads the shaders.
import { SortError } from '@bitonic/keys';
import { freeAddressBytes } from '@bitonic/wasm/internal';

const SOFTWARE = /swiftshader|llvmpipe|lavapipe|software|basic render|\bwarp\b/i;

/** The addresses that Dawn and a driver take, with a margin. They abort the process if they run out. */
const DRIVER_ADDRESS_BYTES = 2 ** 30;

// Dawn crashes if its instance or an adapter is collected while a device of theirs lives.
let dawn: GPU | undefined;
const adapters = new WeakMap<GPUDevice, GPUAdapter>();

/** The name is an argument, out of the sight of bundlers: the package is optional, and native. */
function importOptional(name: string): Promise<{ create(flags: string[]): GPU }> {
  return import(/* webpackIgnore: true */ /* @vite-ignore */ name);
}

async function findGpu(): Promise<GPU> {
  if (globalThis.navigator?.gpu) return navigator.gpu;
  if (!(globalThis as { process?: { versions?: { node?: string } } }).process?.versions?.node) {
    throw new SortError('no-adapter', 'This page has no WebGPU; it needs a secure context and a browser that has it.');
  }
  if (freeAddressBytes() < DRIVER_ADDRESS_BYTES) {
    throw new SortError('no-adapter', 'The limit on address space leaves no room for a GPU driver; raise `ulimit -v`.');
  }
  try {
    const { create } = await importOptional('webgpu');
    // No await may come between this test and its assignment, or two sorters would each make an instance.
    dawn ??= create([]);
    return dawn;
  } catch (cause) {
    throw new SortError('no-adapter', "This runtime has no WebGPU; install the package 'webgpu' or pass a device.", {
      cause,
    });
  }
}

function refuseSoftware(info: GPUAdapterInfo | undefined): void {
  const name = [info?.vendor, info?.architecture, info?.device, info?.description].filter(Boolean).join(' ');
  if (info?.isFallbackAdapter || SOFTWARE.test(name)) {
    throw new SortError('no-adapter', `The adapter is software (${name}), which is slower than the CPU itself.`);
  }
}

/** The device that the caller gave, or else a new one. Rejects with a SortError if there is none that will do. */
export async function requestDevice(given: GPUDevice | undefined, hardwareOnly: boolean): Promise<GPUDevice> {
  if (given) {
    if (hardwareOnly) refuseSoftware(given.adapterInfo);
    return given;
  }
  const gpu = await findGpu();
  const noAdapter = (cause?: unknown): never => {
    throw new SortError('no-adapter', "WebGPU gave no device; check the GPU's driver, or use another backend.", {
      cause,
    });
  };
  const adapter = (await gpu.requestAdapter({ powerPreference: 'high-performance' }).catch(noAdapter)) ?? noAdapter();
  if (hardwareOnly) refuseSoftware(adapter.info);
  // With the adapter's own limits, and not WebGPU's default ones, a long array takes fewer trips and no merge.
  const { maxBufferSize, maxStorageBufferBindingSize } = adapter.limits;
  const requiredLimits = { maxBufferSize, maxStorageBufferBindingSize };
  const device = await adapter.requestDevice({ label: 'bitonic', requiredLimits }).catch(noAdapter);
  adapters.set(device, adapter);
  return device;
}
