// The only ways into the code for workers and for the GPU. Both are dynamic imports, so bundlers split them off.
import { SortError } from '@bitonic/keys';
import type { Engine } from './engine.ts';
import { requestDevice } from './gpu/device.ts';
import type { GpuEngine } from './gpu/engine.ts';
import type { Settings } from './settings.ts';

export async function loadThreads(settings: Settings): Promise<Engine> {
  const { createThreadsEngine } = await import('./threads.ts').catch((cause) => {
    throw new SortError('no-workers', 'The code for workers did not load; deploy every chunk of the bundle.', {
      cause,
    });
  });
  return createThreadsEngine(settings);
}

/** Rejects with a SortError if there is no device. */
export async function loadGpu(settings: Settings): Promise<GpuEngine> {
  const device = await requestDevice(settings.device, settings.backend === 'auto');
  const { createGpuEngine } = await import('./gpu/engine.ts').catch((cause) => {
    if (!settings.device) device.destroy();
    throw new SortError('gpu-failed', 'The code for the GPU did not load; deploy every chunk of the bundle.', {
      cause,
    });
  });
  return createGpuEngine(device, settings);
}
