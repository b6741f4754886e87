// One trip to the GPU and back, for keys that fit one binding.
import {
  decodeKeys,
  encodeKeys,
  type KeyArray,
  type KeyType,
  keyBytes,
  keyTypeOf,
  SortError,
  viewKeys,
} from '@bitonic/keys';
import {
  createGpuSorter,
  createGpuTopK,
  type GpuAlgorithm,
  type GpuKeyType,
  type GpuSorterOptions,
  type GpuTopKOptions,
  maxGpuCapacity,
} from '@bitonic/webgpu';
import {
  checkSettings,
  chooseAlgorithm,
  maxTopKCapacity,
  readBuffer,
  USAGE,
  watchErrors,
} from '@bitonic/webgpu/internal';
import type { Indices } from '../../backend.ts';

/** What to sort for. */
export interface Request {
  readonly descending: boolean;
  /** Asks for the stable order, not the sorted keys. */
  readonly indices: boolean;
}

/** What to select from each row. */
export interface Selection {
  /** From 1 to the length of a row. */
  readonly k: number;
  readonly descending: boolean;
  /** Absent if all the keys are one row. */
  readonly rowLength?: number | undefined;
}

/** Makes a buffer, which lasts for one trip: filled with `content`, or of so many bytes. */
type Allocate = (content: KeyArray | number) => GPUBuffer;

/** The GPU has no keys narrower than 32 bits. Those travel as their codes, which always ascend. */
const isNarrow = (keyType: KeyType) => keyBytes(keyType) < 4;

function widen(keys: KeyArray, { descending, indices }: Request): KeyArray {
  if (!isNarrow(keyTypeOf(keys))) return keys;
  return new Uint32Array(encodeKeys(keys, { descending, tieNaNs: indices }) as Uint16Array);
}

const powerOfTwoAbove = (count: number) => 2 ** Math.ceil(Math.log2(count));

function longestSegment(offsets: Uint32Array): number {
  let longest = 0;
  for (let i = 1; i < offsets.length; i++) longest = Math.max(longest, offsets[i] - offsets[i - 1]);
  return longest;
}

function topKOptions(keyType: KeyType, { k, descending, rowLength }: Selection): Omit<GpuTopKOptions, 'capacity'> {
  const keys = isNarrow(keyType)
    ? { keyType: 'u32' as const, smallest: true }
    : { keyType: keyType as GpuKeyType, smallest: !descending };
  return { ...keys, k, rowLength };
}

/** A device, with what is known about it. Nothing stays in its memory between trips. */
export class Connection {
  readonly device: GPUDevice;
  lost = false;
  readonly #algorithm: GpuAlgorithm | 'auto';
  readonly #tested = new Set<string>();

  constructor(device: GPUDevice, algorithm: GpuAlgorithm | 'auto') {
    this.device = device;
    this.#algorithm = algorithm;
    device.lost.then(() => {
      this.lost = true;
    });
  }

  /** The most keys of one trip. Their segments may have one offset more, which must fit a binding too. */
  pieceLength(keyType: KeyType, request: Request, segmented: boolean): number {
    const whole = maxGpuCapacity(this.device, this.#optionsFor(keyType, request, false));
    return segmented
      ? Math.min(whole - 1, maxGpuCapacity(this.device, this.#optionsFor(keyType, request, true)))
      : whole;
  }

  /** The most rows of one trip that selects from each. It is 0 if a row is longer than a piece. */
  rowsPerPiece(keyType: KeyType, selection: Selection & { readonly rowLength: number }): number {
    return Math.floor(maxTopKCapacity(this.device, topKOptions(keyType, selection)) / selection.rowLength);
  }

  algorithmFor(keyType: KeyType, length: number, request: Request, rowLength: number = length): GpuAlgorithm {
    const segmented = rowLength < length;
    const options = {
      ...this.#optionsFor(keyType, request, segmented),
      maxSegmentLength: segmented ? rowLength : undefined,
    };
    const capacity = Math.min(length, this.pieceLength(keyType, request, segmented));
    return chooseAlgorithm(checkSettings(options), capacity).algorithm;
  }

  /** The sorted keys or their order, in a new array. `offsets` run from 0 to the length, which is not 0. */
  async sort(keys: KeyArray, request: Request, offsets?: Uint32Array): Promise<KeyArray> {
    const keyType = keyTypeOf(keys);
    const count = keys.length;
    // A sorter for one count names its algorithm, since 'auto' would also compile the kernels for smaller counts.
    const method = offsets
      ? { maxSegmentLength: powerOfTwoAbove(longestSegment(offsets)) }
      : { algorithm: this.algorithmFor(keyType, count, request) };
    const options = { ...this.#optionsFor(keyType, request, offsets !== undefined), ...method };
    const sorter = await this.#testedOnce([options, powerOfTwoAbove(count)], (selfTest) =>
      createGpuSorter(this.device, { ...options, capacity: count, selfTest }),
    );

    const bytes = await this.#trip(sorter, (encoder, allocate) => {
      const job = {
        keys: allocate(widen(keys, request)),
        values: request.indices ? allocate(4 * count) : undefined,
        segments: offsets && { offsets: allocate(offsets), count: offsets.length - 1 },
      };
      sorter.encode(encoder, { ...job, count });
      return job.values ?? job.keys;
    });
    if (request.indices) return new Uint32Array(bytes);
    if (!isNarrow(keyType)) return viewKeys(keyType, bytes, 0, count);
    const codes = new (keyBytes(keyType) === 1 ? Uint8Array : Uint16Array)(new Uint32Array(bytes));
    return decodeKeys(codes, keyType, { descending: request.descending });
  }

  /** The first `k` indices of the stable order of each row, counted from the row's start. */
  async select(keys: KeyArray, selection: Selection): Promise<Indices> {
    const count = keys.length;
    const { k, descending, rowLength = count } = selection;
    const options = topKOptions(keyTypeOf(keys), selection);
    const form = [
      options.keyType,
      options.smallest,
      selection.rowLength === undefined,
      [k, rowLength].map(powerOfTwoAbove),
    ];
    const selector = await this.#testedOnce(form, (selfTest) =>
      createGpuTopK(this.device, { ...options, capacity: count, selfTest }),
    );
    const winners = (count / rowLength) * k;
    const bytes = await this.#trip(selector, (encoder, allocate) => {
      const results = { topKeys: allocate(winners * keyBytes(options.keyType)), topIndices: allocate(4 * winners) };
      selector.encode(encoder, { keys: allocate(widen(keys, { descending, indices: true })), count, ...results });
      return results.topIndices;
    });
    return new Uint32Array(bytes);
  }

  /** Drivers that missort do so in some shaders only, so each `form` of sort is tested before its first use. */
  async #testedOnce<Made>(form: unknown, create: (selfTest: boolean) => Promise<Made>): Promise<Made> {
    const name = JSON.stringify(form);
    const made = await create(!this.#tested.has(name));
    this.#tested.add(name);
    return made;
  }

  #optionsFor(
    keyType: KeyType,
    { descending, indices }: Request,
    segmented: boolean,
  ): Omit<GpuSorterOptions, 'capacity'> {
    const keys = isNarrow(keyType)
      ? { keyType: 'u32' as const, keyBits: 8 * keyBytes(keyType) }
      : { keyType: keyType as GpuKeyType, descending };
    return { ...keys, values: indices ? 'indices' : undefined, segmented, algorithm: this.#algorithm };
  }

  /** Submits what `record` records, reads back the buffer that it returns, and destroys the buffers and `user`. */
  async #trip(
    user: { destroy(): void },
    record: (encoder: GPUCommandEncoder, allocate: Allocate) => GPUBuffer,
  ): Promise<ArrayBuffer> {
    const { device } = this;
    const made = [user];
    function allocate(content: KeyArray | number): GPUBuffer {
      const filled = typeof content !== 'number';
      const size = filled ? content.byteLength : content;
      const source = filled && new Uint8Array(content.buffer, content.byteOffset, size);
      try {
        // A mapping takes keys from any memory, where `writeBuffer` refuses some.
        const buffer = device.createBuffer({ size, usage: USAGE.storage | USAGE.copySource, mappedAtCreation: filled });
        made.push(buffer);
        if (!source) return buffer;
        new Uint8Array(buffer.getMappedRange()).set(source);
        buffer.unmap();
        return buffer;
      } catch (cause) {
        throw new SortError('out-of-memory', `The GPU could not take ${size} bytes of keys; sort on the CPU.`, {
          cause,
        });
      }
    }
    try {
      const result = await watchErrors(device, () => {
        const encoder = device.createCommandEncoder();
        const output = record(encoder, allocate);
        device.queue.submit([encoder.finish()]);
        return output;
      });
      return await readBuffer(device, result, result.size);
    } finally {
      for (const resource of made) resource.destroy();
    }
  }
}
