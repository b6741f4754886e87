// Turns what a device reports quietly (error scopes, loss) into SortErrors.
import { SortError } from '@bitonic/keys';
import { describe } from '@bitonic/keys/internal';
import { TUNING } from '../tuning.ts';

/** WebGPU's flags. Their globals are missing where an implementation is a library, as Dawn is in Node. */
export const USAGE = {
  mapRead: 1,
  copySource: 4,
  copyDestination: 8,
  uniform: 64,
  storage: 128,
  indirect: 256,
} as const;
export const COMPUTE_STAGE = 4;
const MAP_READ = 1;

const losses = new WeakMap<GPUDevice, { info?: GPUDeviceLostInfo }>();

function lossOf(device: GPUDevice): GPUDeviceLostInfo | undefined {
  let loss = losses.get(device);
  if (!loss) {
    const watched: { info?: GPUDeviceLostInfo } = {};
    device.lost.then((info) => {
      watched.info = info;
    });
    losses.set(device, watched);
    loss = watched;
  }
  return loss.info;
}

function lostError(cause: unknown): SortError {
  return new SortError('device-lost', 'The GPU device is lost; request a new device and make a new sorter.', { cause });
}

/** Throws a SortError if the device has reported its loss. */
export function checkAlive(device: GPUDevice): void {
  const info = lossOf(device);
  if (info) throw lostError(info);
}

export function checkDevice(device: GPUDevice): void {
  if (typeof device?.createComputePipelineAsync !== 'function') {
    throw new TypeError(`device must be a GPUDevice, from adapter.requestDevice(); got ${describe(device)}.`);
  }
}

/** The most bytes that a buffer can both have and bind. */
export function bindingBytes({ limits }: GPUDevice): number {
  return Math.min(limits.maxStorageBufferBindingSize, limits.maxBufferSize);
}

/** The invocations in a workgroup of our kernels. */
export function lanesOf({ limits }: GPUDevice): number {
  const most = Math.min(limits.maxComputeInvocationsPerWorkgroup, limits.maxComputeWorkgroupSizeX);
  return most < TUNING.lanes ? TUNING.fewestLanes : TUNING.lanes;
}

/**
 * Rejects with a SortError if the device is lost, even if `device.lost` has not said so yet. A lost device reports no
 * errors, so one that objects to an invalid call is alive, and that needs no wait for its queue.
 */
export async function confirmAlive(device: GPUDevice): Promise<void> {
  checkAlive(device);
  const entry = { binding: 0, visibility: COMPUTE_STAGE, buffer: {} };
  device.pushErrorScope('validation');
  device.createBindGroupLayout({ label: 'bitonic: invalid on purpose', entries: [entry, entry] });
  if (await device.popErrorScope().catch(() => null)) return;
  const buffer = device.createBuffer({ size: 4, usage: USAGE.mapRead });
  try {
    await buffer.mapAsync(MAP_READ);
  } catch (cause) {
    throw lostError((await wordOfLoss(device)) ?? cause);
  } finally {
    buffer.destroy();
  }
}

/** How long a failure waits for word that the device is lost, which may come after it. */
const LOSS_GRACE_MS = 100;

function wordOfLoss(device: GPUDevice): Promise<GPUDeviceLostInfo | undefined> {
  return Promise.race([device.lost, new Promise<undefined>((resolve) => setTimeout(resolve, LOSS_GRACE_MS))]);
}

/** Rejects with a SortError if the device's loss explains something that has just failed. */
export async function ruleOutLoss(device: GPUDevice): Promise<void> {
  checkAlive(device);
  await wordOfLoss(device);
  await confirmAlive(device);
}

/** Rejects with the SortError for something that the device refused to do. */
export async function refusal(device: GPUDevice, cause: unknown): Promise<never> {
  await ruleOutLoss(device);
  const message = (cause as { message?: string } | undefined)?.message ?? String(cause);
  throw new SortError('gpu-failed', `The GPU device reported an error: ${message}`, { cause });
}

/** Like {@link watchErrors}, but hands back a refusal for the caller to judge. */
export async function attempt<Result>(
  device: GPUDevice,
  work: () => Result,
): Promise<{ result: Result; refused: { message: string } | null }> {
  checkAlive(device);
  const filters = ['validation', 'internal', 'out-of-memory'] as const;
  for (const filter of filters) device.pushErrorScope(filter);
  let result: Result;
  let reports: Promise<(GPUError | null)[]>;
  try {
    result = work();
  } finally {
    reports = Promise.all(filters.map(() => device.popErrorScope()));
    // If `work` has thrown, nothing awaits the reports.
    reports.catch(() => {});
  }
  // A failed allocation makes every later use of its buffer invalid too, so it is the one to report.
  const [outOfMemory, internal, invalid] = await reports.catch((cause) => refusal(device, cause));
  checkAlive(device);
  if (outOfMemory) {
    await ruleOutLoss(device);
    const message = "The GPU is out of memory; lower the capacity, or use algorithm 'bitonic', which sorts in place.";
    throw new SortError('out-of-memory', message, { cause: outOfMemory });
  }
  return { result, refused: internal ?? invalid };
}

/**
 * Runs `work`, which must not await, and resolves to its result once the device has accepted all that it did.
 * Rejects with a SortError if the device ran out of memory, refused a call or is lost.
 */
export async function watchErrors<Result>(device: GPUDevice, work: () => Result): Promise<Result> {
  const { result, refused } = await attempt(device, work);
  return refused ? refusal(device, refused) : result;
}

/** Copies the start of a buffer with `COPY_SRC` usage to the CPU, after all submitted work. Rejects with a SortError. */
export async function readBuffer(device: GPUDevice, buffer: GPUBuffer, byteLength: number): Promise<ArrayBuffer> {
  if (byteLength === 0) return new ArrayBuffer(0);
  const made: GPUBuffer[] = [];
  try {
    const staging = await watchErrors(device, () => {
      const copy = device.createBuffer({ size: byteLength, usage: USAGE.mapRead | USAGE.copyDestination });
      made.push(copy);
      const encoder = device.createCommandEncoder();
      encoder.copyBufferToBuffer(buffer, 0, copy, 0, byteLength);
      device.queue.submit([encoder.finish()]);
      return copy;
    });
    await staging.mapAsync(MAP_READ);
    return staging.getMappedRange().slice(0);
  } catch (cause) {
    if (cause instanceof SortError) throw cause;
    return await refusal(device, cause);
  } finally {
    for (const copy of made) copy.destroy();
  }
}
