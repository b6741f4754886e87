// The buffers that a plan runs on: its scratch, and constants that are written once.
import type { KeyEncoding } from '@bitonic/keys';
import type { Plan } from '../plans/plan.ts';
import { TUNING } from '../tuning.ts';
import { JOB_BYTES } from '../wgsl/kernel.ts';
import { bindingBytes, USAGE, watchErrors } from './device.ts';
import { BINDING_ALIGNMENT } from './views.ts';

/** The size of the window through which a kernel sees its parameters: at least that of any `Params`. */
export const PARAMETER_BYTES = 1024;

/** The bytes of one dispatch's three workgroup counts. */
export const GRID_BYTES = 12;

const ALIGNED_WORDS = BINDING_ALIGNMENT / 4;
const BYTE_VALUES = 256;

export interface Resources {
  /** The set-up kernel's table of bytes, and then the parameters of each dispatch. */
  readonly constants: GPUBuffer;
  readonly parameterOffsets: readonly number[];
  readonly job: GPUBuffer;
  readonly extents: GPUBuffer;
  readonly grids: GPUBuffer;
  readonly scratch: Readonly<Record<string, GPUBuffer>>;
  readonly all: readonly GPUBuffer[];
}

function constantWords({ dispatches }: Plan): { words: Uint32Array; parameterOffsets: number[] } {
  let end = BYTE_VALUES * ALIGNED_WORDS;
  const starts = dispatches.map(({ parameters }) => {
    const start = end;
    end += Math.ceil(parameters.length / ALIGNED_WORDS) * ALIGNED_WORDS;
    return start;
  });
  const words = new Uint32Array(end + PARAMETER_BYTES / 4);
  for (let byte = 0; byte < BYTE_VALUES; byte++) words[byte * ALIGNED_WORDS] = byte;
  for (const [index, { parameters }] of dispatches.entries()) words.set(parameters, starts[index]);
  return { words, parameterOffsets: starts.map((start) => 4 * start) };
}

function jobWords({ negativeMask, flipMask, offset, tieCode }: KeyEncoding): Uint32Array {
  const words = new Uint32Array(JOB_BYTES / 4);
  const constants = [negativeMask, flipMask, offset, tieCode];
  words.set(constants.flatMap((constant) => [Number(constant & 0xffffffffn), Number(constant >> 32n)]));
  return words;
}

function extentWords({ dispatches }: Plan, maxGroups: number): Uint32Array {
  const rows = dispatches.map(({ extent: { sizes, tiles, lanesPerTile } }) => {
    return [sizes, tiles.lowBits, tiles.highBits, tiles.highShift, lanesPerTile, TUNING.lanes, maxGroups];
  });
  return Uint32Array.from(rows.flat());
}

/** Rejects with a SortError, and holds nothing, if the device cannot make them all. */
export async function createResources(device: GPUDevice, plan: Plan, encoding: KeyEncoding): Promise<Resources> {
  const all: GPUBuffer[] = [];
  function create(name: string, bytes: number, usage: number): GPUBuffer {
    // A binding is never empty, and holds at least one element of any type.
    const size = Math.min(Math.max(bytes, JOB_BYTES), bindingBytes(device));
    const buffer = device.createBuffer({ label: `bitonic: ${name}`, size, usage });
    all.push(buffer);
    return buffer;
  }
  function upload(name: string, words: Uint32Array, usage: number): GPUBuffer {
    const buffer = create(name, words.byteLength, usage | USAGE.copyDestination);
    // Deno crashes on an empty write.
    if (words.length > 0) device.queue.writeBuffer(buffer, 0, words.buffer);
    return buffer;
  }

  try {
    return await watchErrors(device, () => {
      const { words, parameterOffsets } = constantWords(plan);
      const scratch = Object.entries(plan.scratch).map(([name, bytes]) => [name, create(name, bytes, USAGE.storage)]);
      return {
        constants: upload('constants', words, USAGE.uniform),
        parameterOffsets,
        job: upload('job', jobWords(encoding), USAGE.uniform | USAGE.storage),
        extents: upload('extents', extentWords(plan, device.limits.maxComputeWorkgroupsPerDimension), USAGE.storage),
        grids: create('grids', GRID_BYTES * plan.dispatches.length, USAGE.storage | USAGE.indirect),
        scratch: Object.fromEntries(scratch),
        all,
      };
    });
  } catch (error) {
    for (const buffer of all) buffer.destroy();
    throw error;
  }
}
