// The buffers that a plan runs on: its scratch, and constants that are written once.
import type { KeyEncoding } from '@bitonic/keys';
import { type Plan, unitsPerGroup } from '../plans/plan.ts';
import { JOB_BYTES } from '../wgsl/kernel.ts';
import { COUNTER_WORDS } from '../wgsl/setup.ts';
import { bindingBytes, confirmAlive, lanesOf, USAGE, watchErrors } from './device.ts';
import { BINDING_ALIGNMENT } from './views.ts';

/** The size of the window through which a kernel sees its parameters: at least that of any `Params`. */
export const PARAMETER_BYTES = 4096;

/** The bytes of one dispatch's three workgroup counts. */
export const GRID_BYTES = 12;

const ALIGNED_WORDS = BINDING_ALIGNMENT / 4;
const BYTE_VALUES = 256;

/** What is the same in every job of a program. */
export interface JobConstants {
  readonly encoding: KeyEncoding;
  readonly rowLength?: number | undefined;
}

export interface Resources {
  /** The set-up kernel's table of bytes, and then the parameters of each dispatch. */
  readonly constants: GPUBuffer;
  readonly parameterOffsets: readonly number[];
  readonly job: GPUBuffer;
  readonly extents: GPUBuffer;
  readonly grids: GPUBuffer;
  /** The plan's scratch, and 'counters'. */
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

function jobWords({ encoding, rowLength = 0 }: JobConstants, maxGroups: number): Uint32Array {
  const { negativeMask, flipMask, offset, tieCode } = encoding;
  const words = new Uint32Array(JOB_BYTES / 4);
  const constants = [negativeMask, flipMask, offset, tieCode];
  const halves = constants.flatMap((constant) => [Number(constant & 0xffffffffn), Number(constant >> 32n)]);
  words.set([...halves, rowLength, maxGroups]);
  return words;
}

function extentWords({ dispatches }: Plan, lanes: number): Uint32Array {
  const rows = dispatches.map(({ extent }) => {
    const { sizes, tiles, rowLength, unitsPerTile } = extent;
    return [
      sizes,
      tiles.lowBits,
      tiles.highBits,
      tiles.highShift,
      rowLength,
      unitsPerTile,
      unitsPerGroup(extent, lanes),
    ];
  });
  return Uint32Array.from(rows.flat());
}

/** Rejects with a SortError, and holds nothing, if the device cannot make them all. */
export async function createResources(device: GPUDevice, plan: Plan, constants: JobConstants): Promise<Resources> {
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
    const resources = await watchErrors(device, () => {
      const { words, parameterOffsets } = constantWords(plan);
      const scratch = Object.entries(plan.scratch).map(([name, bytes]) => [name, create(name, bytes, USAGE.storage)]);
      scratch.push(['counters', create('counters', 4 * COUNTER_WORDS, USAGE.storage | USAGE.indirect)]);
      return {
        constants: upload('constants', words, USAGE.uniform),
        parameterOffsets,
        job: upload(
          'job',
          jobWords(constants, device.limits.maxComputeWorkgroupsPerDimension),
          USAGE.uniform | USAGE.storage,
        ),
        extents: upload('extents', extentWords(plan, lanesOf(device)), USAGE.storage),
        grids: create('grids', GRID_BYTES * plan.dispatches.length, USAGE.storage | USAGE.indirect),
        scratch: Object.fromEntries(scratch),
        all,
      };
    });
    // Nothing so far has failed on a lost device if its pipelines were cached.
    await confirmAlive(device);
    return resources;
  } catch (error) {
    for (const buffer of all) buffer.destroy();
    throw error;
  }
}
