// What the self-tests share: counts that reach every pipeline, known keys, and a trip to the device and back.
import { SortError } from '@bitonic/keys';
import { hasSize, type Plan } from '../plans/plan.ts';
import { readBuffer, USAGE, watchErrors } from '../run/device.ts';
import type { Kernel } from '../wgsl/kernel.ts';

/** More than two of the largest tiles, and no multiple of any. */
const FIRST_COUNT = 9001;

/** How far a later count goes past its power of two, so that the keys there are not already in place. */
const OVERHANG = 809;

/** Few and small counts, up to `most`, such that each kernel of the plan moves keys at one of them. */
export function testCounts({ dispatches }: Plan, most: number): number[] {
  const candidates = [
    FIRST_COUNT,
    ...Array.from({ length: 31 }, (_, bits) => Math.min(2 ** bits, 2 ** (bits - 1) + OVERHANG)),
  ];
  const untested = new Set<Kernel>(dispatches.map(({ kernel }) => kernel));
  // The largest of the small counts come first, since they test the most.
  const [small, large] = [
    candidates.filter((count) => count <= FIRST_COUNT),
    candidates.filter((count) => count > FIRST_COUNT),
  ];
  return [...small.sort((a, b) => b - a), ...large]
    .map((count) => Math.min(count, most))
    .filter((count) => {
      const running = dispatches.filter(({ extent, indirect }) =>
        hasSize(extent.sizes & (indirect?.sizes ?? ~0), count),
      );
      return running.filter(({ kernel }) => untested.delete(kernel)).length > 0;
    });
}

/** Well-mixed keys of `keyBytes`, within `keyBits`, of which most come twice or more in a long input. */
export function testWords(keyBytes: number, keyBits: number, count: number): Uint32Array<ArrayBuffer> {
  const keyWords = keyBytes / 4;
  const period = keyWords * Math.ceil(0.55 * count);
  const words = new Uint32Array(count * keyWords);
  for (let index = 0; index < words.length; index++) {
    const product = Math.imul((index % period) + 1, 0x9e3779b1);
    const bits = Math.max(0, keyBits - 32 * (index % keyWords));
    words[index] = (Math.imul(product ^ (product >>> 15), 0x85ebca6b) >>> 0) % 2 ** bits;
  }
  return words;
}

/** Makes a buffer that holds `words`, and lasts for one trial. */
export type Upload = (words: Uint32Array<ArrayBuffer>) => GPUBuffer;

/** Submits what `record` records, and resolves to the contents of the buffers that it returns. */
export async function runTrial(
  device: GPUDevice,
  record: (encoder: GPUCommandEncoder, upload: Upload) => GPUBuffer[],
): Promise<ArrayBuffer[]> {
  const buffers: GPUBuffer[] = [];
  const upload: Upload = (words) => {
    const usage = USAGE.storage | USAGE.copySource | USAGE.copyDestination;
    const buffer = device.createBuffer({ label: 'bitonic: self-test', size: words.byteLength, usage });
    buffers.push(buffer);
    device.queue.writeBuffer(buffer, 0, words);
    return buffer;
  };
  try {
    const outputs = await watchErrors(device, () => {
      const encoder = device.createCommandEncoder();
      const written = record(encoder, upload);
      device.queue.submit([encoder.finish()]);
      return written;
    });
    return await Promise.all(outputs.map((buffer) => readBuffer(device, buffer, buffer.size)));
  } finally {
    for (const buffer of buffers) buffer.destroy();
  }
}

/** The error for a wrong result of `method` on `count` keys. */
export function testFailure(count: number, method: string, position: number): SortError {
  const message = `This GPU sorted ${count} test keys wrongly with ${method}; sort on the CPU instead.`;
  return new SortError('self-test-failed', message, {
    cause: new Error(`The first fault is at position ${position}.`),
  });
}
