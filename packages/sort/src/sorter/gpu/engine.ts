import { SortError } from '@bitonic/keys';
import { sortKeys } from '@bitonic/wasm';
import type { Speeds } from '../costs.ts';
import type { Engine } from '../engine.ts';
import type { Settings } from '../settings.ts';
import { gpuBackend } from './backend.ts';
import { Connection } from './connection.ts';
import { requestDevice } from './device.ts';

export interface GpuEngine extends Engine {
  isLost(): boolean;
  /** Times trips to this GPU, and the CPU beside them. Rejects if the GPU fails its self-test. */
  measure(): Promise<Speeds>;
}

/** Long enough to show the cost of each key, and short enough that making a sorter stays quick. */
const TIMED_LENGTHS = { cpu: 2 ** 18, gpuShort: 2 ** 8, gpuLong: 2 ** 20 };
const TIMED_RUNS = 3;

export function createGpuEngine(device: GPUDevice, settings: Settings): GpuEngine {
  let connection = new Connection(device, settings.gpuAlgorithm);
  let lossReported = false;
  const isOurs = () => connection.device !== settings.device;

  /** Replaces a lost device. The loss of the caller's own is reported first, since it is the caller's to know. */
  async function connect(): Promise<Connection> {
    if (!connection.lost) return connection;
    if (settings.backend === 'auto' || !(isOurs() || lossReported)) throw lostError(await connection.device.lost);
    const replacement = await requestDevice(undefined, false).catch((cause) => {
      throw lostError(cause);
    });
    connection = new Connection(replacement, settings.gpuAlgorithm);
    return connection;
  }

  return {
    name: 'webgpu',
    algorithmFor: ({ kind, keyType, length, rowLength }) =>
      connection.algorithmFor(keyType, length, { descending: false, indices: kind !== 'sort' }, rowLength),
    bind: (control) =>
      gpuBackend(async (work) => {
        try {
          return await work(await connect());
        } catch (error) {
          // A call that was cancelled first has told the caller nothing.
          lossReported ||= connection.lost && !control.signal.aborted;
          throw connection.lost && error instanceof SortError && error.code !== 'device-lost'
            ? lostError(error)
            : error;
        }
      }, control),
    isLost: () => connection.lost,
    measure: () => measure(connection),
    dispose() {
      if (isOurs()) connection.device.destroy();
    },
  };
}

function lostError(cause: unknown): SortError {
  const message = 'The GPU device was lost. If a second call fails too, make a sorter with a new device.';
  return new SortError('device-lost', message, { cause });
}

async function measure(connection: Connection): Promise<Speeds> {
  const request = { descending: false, indices: false };
  const pieceLength = connection.pieceLength('u32', request, false);
  const keys = new Uint32Array(Math.min(TIMED_LENGTHS.gpuLong, pieceLength));
  for (let i = 0; i < keys.length; i++) keys[i] = Math.imul(i ^ (i >>> 7), 0x9e3779b1);

  /** The best time, since the first run also compiles. */
  async function time(length: number, work: (part: Uint32Array) => unknown): Promise<number> {
    let best = Infinity;
    for (let run = 0; run < TIMED_RUNS; run++) {
      const part = keys.slice(0, length);
      const start = performance.now();
      await work(part);
      best = Math.min(best, performance.now() - start);
    }
    return best;
  }

  const onGpu = (part: Uint32Array) => connection.sort(part, request);
  const latency = await time(TIMED_LENGTHS.gpuShort, onGpu);
  const perByte = Math.max(0, (await time(keys.length, onGpu)) - latency) / (2 * keys.byteLength);
  const perWork = (await time(TIMED_LENGTHS.cpu, sortKeys)) / Math.min(TIMED_LENGTHS.cpu, keys.length);
  return { perWork, latency, perByte, pieceBytes: 4 * pieceLength };
}
