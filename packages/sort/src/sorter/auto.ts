import { SortError } from '@bitonic/keys';
import { cpuTime, gpuTime, type Speeds, WORKER_WORK, workOf } from './costs.ts';
import { type Engine, type Operation, type Router, threadsAlgorithm, wasmEngine } from './engine.ts';
import type { GpuEngine } from './gpu/engine.ts';
import { loadGpu, loadThreads } from './load.ts';
import { whyNoWorkers } from './runtime.ts';
import type { Settings } from './settings.ts';
import type { BackendName, Explanation } from './types.ts';

/** Why each back end is out of the running, as a sentence. */
type Faults = Partial<Record<BackendName, string | undefined>>;

/** After these, the same back end may well manage the next call. */
const PASSING_FAULTS = ['out-of-memory', 'worker-died'];

/** Looks for a GPU now, since `explain` cannot wait for one. Workers start when a call first needs them. */
export async function createAutoRouter(settings: Settings): Promise<Router> {
  const faults: Faults = { threads: whyNoWorkers() };
  let gpu: { readonly engine: GpuEngine; readonly speeds: Speeds } | undefined;
  let threads: Engine | undefined;
  let found: GpuEngine | undefined;
  try {
    found = await loadGpu(settings);
    gpu = { engine: found, speeds: await found.measure() };
  } catch (error) {
    found?.dispose();
    faults.webgpu = error instanceof Error ? error.message : String(error);
  }

  function choose(operation: Operation, passing: Faults = {}): Explanation {
    const { threads: threadsFault, webgpu: gpuFault } = { ...faults, ...passing };
    const cpu = chooseOnCpu(operation, settings, threadsFault);
    const without = (why: string) => ({ ...cpu, reason: `${cpu.reason} Not the GPU: ${why}` });
    if (!gpu || gpuFault) return without(`${gpuFault}`);
    if (gpu.engine.isLost()) return without('Its device was lost.');
    if (operation.kind === 'select' || operation.kind === 'merge')
      return without('Sending the keys costs more than this work.');

    const workers = cpu.backend === 'wasm' ? 1 : (settings.threads ?? globalThis.navigator?.hardwareConcurrency ?? 2);
    const [onGpu, onCpu] = [gpuTime(operation, gpu.speeds), cpuTime(operation, gpu.speeds, workers)];
    const times = `about ${onGpu.toPrecision(2)} ms with its transfers, against ${onCpu.toPrecision(2)} ms on the CPU.`;
    if (onGpu >= onCpu) return without(`It would take ${times}`);
    return { backend: 'webgpu', algorithm: gpu.engine.algorithmFor(operation), reason: `The GPU should take ${times}` };
  }

  async function engineOf(backend: BackendName): Promise<Engine> {
    if (backend !== 'threads') return backend === 'webgpu' && gpu ? gpu.engine : wasmEngine;
    threads ??= await loadThreads(settings);
    return threads;
  }

  return {
    async run(operation, signal, work) {
      const passing: Faults = {};
      for (;;) {
        const { backend } = choose(operation, passing);
        try {
          return await work(await engineOf(backend));
        } catch (error) {
          if (backend === 'wasm' || signal.aborted || !(error instanceof SortError)) throw error;
          (PASSING_FAULTS.includes(error.code) ? passing : faults)[backend] = error.message;
        }
      }
    },
    explain: (operation) => choose(operation),
    dispose() {
      threads?.dispose();
      gpu?.engine.dispose();
    },
  };
}

function chooseOnCpu(operation: Operation, { strategy }: Settings, threadsFault: string | undefined): Explanation {
  const { kind, keyType, length, rowLength = length } = operation;
  const here = (reason: string) => ({
    backend: 'wasm' as const,
    algorithm: wasmEngine.algorithmFor(operation),
    reason,
  });
  if (workOf(operation) < WORKER_WORK) return here(`${length} ${keyType} keys are too few to hold this thread up.`);
  // Workers select from one row at a time.
  if (kind === 'select' && workOf({ ...operation, length: rowLength }) < WORKER_WORK) {
    return here(`Scanning a row of ${rowLength} keys takes less time than sending it to workers.`);
  }
  if (threadsFault) return here(`Not workers: ${threadsFault}`);
  const reason = `Workers take ${length} ${keyType} keys to keep this thread free; the call may be no faster for it.`;
  return { backend: 'threads', algorithm: threadsAlgorithm(strategy), reason };
}
