// Counts that the shaders take of themselves, to hold the plans' reported costs to what really runs.
import { makeKeys } from '@bitonic/testkit';
import { createGpuSorter, createGpuTopK } from '../../src/index.ts';
import { namedCases, onDevice, onGpu, patched } from './rig.ts';
import { offsetsOf } from './segment-cases.ts';

const COUNTERS = `
@group(1) @binding(0) var<storage, read_write> tally: array<atomic<u32>, 2>;

fn counted(bytes: u32) -> u32 {
  atomicAdd(&tally[0], bytes);
  return 0u;
}`;

/** Has a shader count the bytes of items that it reads and writes, and count itself if any workgroup runs. */
function instrument(code) {
  const counting = code
    .replace(/\b(?:keys|values|saved|topKeys|topIndices)(?:In|Out)?\[/g, '$&counted(4u) + ')
    .replace(/\bcandidates(?:In|Out)\[/g, '$&counted(8u) + ')
    .replace('job = uniformJob;', '$& atomicAdd(&tally[1], u32(all(id + local == vec3u())));');
  return counting + COUNTERS;
}

/** @param device One that has compiled nothing, since its pipelines are cached. */
export function countCases(device) {
  const entries = [{ binding: 0, visibility: GPUShaderStage.COMPUTE, buffer: { type: 'storage' } }];
  const layout = device.createBindGroupLayout({ entries });
  const [compile, createLayout] = [device.createShaderModule, device.createPipelineLayout].map((f) => f.bind(device));
  const instrumented = {
    createShaderModule: ({ code }) => compile({ code: instrument(code) }),
    createPipelineLayout: ({ bindGroupLayouts }) => createLayout({ bindGroupLayouts: [...bindGroupLayouts, layout] }),
  };

  /** Throws unless a job on `count` keys takes just `dispatches` that do any work, and `least` to `most` bytes a key. */
  async function check(create, options, count, jobOf, { dispatches, bytes: [least, most] }) {
    const subject = await patched(device, instrumented, () =>
      create(device, { keyType: 'u32', capacity: count, ...options }),
    );
    const tally = new Uint32Array(2);
    await onDevice(device, (encoder, place) => {
      const pass = encoder.beginComputePass();
      pass.setBindGroup(1, device.createBindGroup({ layout, entries: [{ binding: 0, resource: place(tally) }] }));
      subject.encode(pass, { keys: place(makeKeys('u32', subject.capacity)), count, ...jobOf(place) });
      pass.end();
    });
    subject.destroy();
    // The set-up kernel has no job to read, so it does not count itself.
    const [bytes, working] = [tally[0] / count, tally[1] + 1];
    if (working !== dispatches || bytes < least || bytes > most)
      throw new Error(`${working} dispatches moved ${bytes} bytes a key`);
  }

  function checkSegments(options, lengths, expected) {
    const offsets = offsetsOf(lengths);
    const count = offsets.at(-1);
    const jobOf = (place) => ({
      values: options.values && place(new Uint32Array(count)),
      segments: { offsets: place(offsets), count: lengths.length },
    });
    return check(createGpuSorter, { segmented: true, ...options }, count, jobOf, expected);
  }

  const short = new Array(1024).fill(32);
  const ragged = Array.from({ length: 60 }, (_, index) => (index * 617) % 2001);
  return namedCases('counts', {
    'segments of 32': () => checkSegments({ maxSegmentLength: 32 }, short, { dispatches: 4, bytes: [8, 8] }),
    'segments of 32 that might have been long': () => checkSegments({}, short, { dispatches: 4, bytes: [8, 8] }),
    'one long segment makes no other pay for merging': () =>
      checkSegments({}, [...short, 8192], { dispatches: 7, bytes: [11.2, 11.3] }),
    'ragged pairs, whose padding is loaded too': () =>
      checkSegments({ maxSegmentLength: 2000, values: 'u32' }, ragged, { dispatches: 4, bytes: [16, 24] }),
    'the top 50 of 131,072 keys': () => {
      const jobOf = (place) => ({ topKeys: place(new Uint32Array(50)), topIndices: place(new Uint32Array(50)) });
      return check(createGpuTopK, { k: 50 }, 131_072, jobOf, { dispatches: 4, bytes: [4, 5] });
    },
    "1,000 keys, counted on the GPU, on a large 'auto' sorter": () => {
      const jobOf = (place) => ({ count: onGpu(1000, place) });
      return check(createGpuSorter, { capacity: 2 ** 18 }, 1000, jobOf, { dispatches: 2, bytes: [8, 21] });
    },
  });
}
