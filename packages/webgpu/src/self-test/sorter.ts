// Sorts of known keys on a new sorter's own pipelines, for drivers that compile a shader wrongly.
import { encodeKeys, keyBits, viewKeys } from '@bitonic/keys';
import type { Plan } from '../plans/plan.ts';
import type { SortSettings } from '../settings.ts';
import type { GpuSorter } from '../types.ts';
import { runTrial, testCounts, testFailure, testWords } from './trial.ts';

/** The value of the key at an index. It is not the index, or a sort that lost its values for their ranks would pass. */
const valueFor = ({ values }: SortSettings, index: number) => (values === 'u32' ? ~index >>> 0 : index);

/** The offsets of segments that cover `count` keys, the first of `length` and each next `growth` times as long. */
function offsetsOf(count: number, length: number, growth: number, longest: number): Uint32Array<ArrayBuffer> {
  const offsets = [0];
  for (let next = length, end = 0; end < count; next = next * growth > longest ? length : next * growth) {
    end = Math.min(count, end + Math.floor(next));
    offsets.push(end);
  }
  return Uint32Array.from(offsets);
}

/** The first position at which a result is wrong, or −1. */
function firstFault(settings: SortSettings, offsets: Uint32Array, input: ArrayBuffer, results: ArrayBuffer[]): number {
  const { keyType, keyBytes, descending, stable, values } = settings;
  const [before, after] = [input, results[0]].map((bytes) => viewKeys(keyType, bytes, 0, bytes.byteLength / keyBytes));
  const [expected, actual] = [before, after].map((keys) => encodeKeys(keys, { descending, tieNaNs: !!values }));
  const [beforeBits, afterBits] = [keyBits(before), keyBits(after)];
  const sources = values && new Uint32Array(results[1]).map((value) => valueFor(settings, value));
  const seen = new Uint8Array(before.length);
  for (let segment = 1; segment < offsets.length; segment++) {
    const [start, end] = [offsets[segment - 1], offsets[segment]];
    expected.subarray(start, end).sort();
    for (let at = start; at < end; at++) {
      if (actual[at] !== expected[at]) return at;
      if (!sources) continue;
      const source = sources[at];
      if (source < start || source >= end || beforeBits[source] !== afterBits[at] || seen[source]++ > 0) return at;
      if (stable && at > start && actual[at - 1] === actual[at] && sources[at - 1] > source) return at;
    }
  }
  return -1;
}

/** Rejects with a SortError if any pipeline of the sorter's plan gets its test wrong. */
export async function testSorter(
  device: GPUDevice,
  sorter: GpuSorter,
  settings: SortSettings,
  plan: Plan,
): Promise<void> {
  const counts = testCounts(plan, sorter.capacity);
  if (counts.length === 0) return;
  const longest = Math.max(1, Math.min(settings.maxSegmentLength, sorter.capacity));
  // Where segments have a limit, it is their length that must reach each kernel.
  const lengths = settings.segmented ? testCounts(plan, longest) : counts;
  const trials = lengths.map((length) =>
    offsetsOf(Math.max(length, settings.segmented ? counts[0] : 0), length, 1, length),
  );
  if (settings.segmented) trials.push(offsetsOf(counts[0], 1, 1.5, longest));

  for (const offsets of trials) {
    const count = offsets[offsets.length - 1];
    const input = testWords(settings.keyBytes, settings.keyBits, count);
    const results = await runTrial(device, (encoder, upload) => {
      const keys = upload(input);
      const payload = new Uint32Array(count).map((_, at) => (settings.values === 'u32' ? valueFor(settings, at) : 0));
      const values = settings.values && upload(payload);
      const segments = settings.segmented ? { offsets: upload(offsets), count: offsets.length - 1 } : undefined;
      sorter.encode(encoder, { keys, values, count, segments });
      return values ? [keys, values] : [keys];
    });
    const fault = firstFault(settings, offsets, input.buffer, results);
    if (fault >= 0) throw testFailure(count, `'${sorter.algorithm}'`, fault);
  }
}
