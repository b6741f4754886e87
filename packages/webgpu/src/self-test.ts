// A sort of known keys on a new sorter's own pipelines, for drivers that compile a shader wrongly.
import { encodeKeys, keyBits, SortError, viewKeys } from '@bitonic/keys';
import { readBuffer, USAGE, watchErrors } from './run/device.ts';
import type { SortSettings } from './settings.ts';
import type { GpuSorter } from './types.ts';

/** More than two of the largest tiles, and no multiple of any. */
const TEST_COUNT = 9001;

/** Well-mixed words, within `keyBits`, in which most keys come twice. */
function testWords({ keyBytes, keyBits }: SortSettings, count: number): Uint32Array<ArrayBuffer> {
  const keyWords = keyBytes / 4;
  return Uint32Array.from({ length: count * keyWords }, (_, index) => {
    const product = Math.imul((index % (keyWords * 5003)) + 1, 0x9e3779b1);
    const bits = Math.max(0, keyBits - 32 * (index % keyWords));
    return (Math.imul(product ^ (product >>> 15), 0x85ebca6b) >>> 0) % 2 ** bits;
  });
}

/** The first position at which a result is wrong, or −1. Each value was its key's index. */
function firstFault(settings: SortSettings, input: ArrayBuffer, output: ArrayBuffer, values?: Uint32Array): number {
  const { keyType, keyBytes, descending, stable } = settings;
  const [before, after] = [input, output].map((bytes) => viewKeys(keyType, bytes, 0, bytes.byteLength / keyBytes));
  const order = { descending, tieNaNs: values !== undefined };
  const [expected, actual] = [encodeKeys(before, order).sort(), encodeKeys(after, order)];
  const [beforeBits, afterBits] = [keyBits(before), keyBits(after)];
  const seen = new Set<number>();
  for (let at = 0; at < actual.length; at++) {
    if (actual[at] !== expected[at]) return at;
    if (!values) continue;
    if (beforeBits[values[at]] !== afterBits[at] || seen.has(values[at])) return at;
    if (stable && actual[at - 1] === actual[at] && values[at - 1] > values[at]) return at;
    seen.add(values[at]);
  }
  return -1;
}

/** Rejects with a SortError if the sorter gets the test wrong. */
export async function selfTest(device: GPUDevice, sorter: GpuSorter, settings: SortSettings): Promise<void> {
  const count = Math.min(sorter.capacity, TEST_COUNT);
  if (count === 0) return;
  const input = testWords(settings, count);
  const buffers: GPUBuffer[] = [];
  function upload(words: Uint32Array<ArrayBuffer>): GPUBuffer {
    const usage = USAGE.storage | USAGE.copySource | USAGE.copyDestination;
    const buffer = device.createBuffer({ label: 'bitonic: self-test', size: words.byteLength, usage });
    buffers.push(buffer);
    device.queue.writeBuffer(buffer, 0, words);
    return buffer;
  }

  try {
    const job = await watchErrors(device, () => {
      const keys = upload(input);
      const values = settings.values && upload(Uint32Array.from({ length: count }, (_, index) => index));
      const segments = settings.segmented ? { offsets: upload(Uint32Array.of(0, count)), count: 1 } : undefined;
      const encoder = device.createCommandEncoder();
      sorter.encode(encoder, { keys, values, count, segments });
      device.queue.submit([encoder.finish()]);
      return { keys, values };
    });
    const output = await readBuffer(device, job.keys, input.byteLength);
    const values = job.values && new Uint32Array(await readBuffer(device, job.values, 4 * count));
    const fault = firstFault(settings, input.buffer, output, values);
    if (fault >= 0) {
      const message = `This GPU sorted ${count} test keys wrongly with '${sorter.algorithm}'; sort on the CPU instead.`;
      throw new SortError('self-test-failed', message, {
        cause: new Error(`The first fault is at position ${fault}.`),
      });
    }
  } finally {
    for (const buffer of buffers) buffer.destroy();
  }
}
