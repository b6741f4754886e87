// Times and counts any GPU sort in the same way, from the outside.
import {
  assertSameBits,
  gather,
  identity,
  makeKeys,
  referenceArgsort,
  referenceArgsortSegments,
} from '@bitonic/testkit';
import { readBuffer, watchErrors } from '@bitonic/webgpu/internal';
import { type Contender, race, type Settings, timed } from '../harness/index.ts';

/** A sort that is ready to run on buffers of its own. */
export interface Entrant {
  readonly device: GPUDevice;
  readonly keys: GPUBuffer;
  readonly values?: GPUBuffer | undefined;
  /** Records and submits the sort, and gives the buffers that will hold its result. */
  submit(): { keys: GPUBuffer; values?: GPUBuffer | undefined };
  /** Set if the sort reports its own traffic. */
  readonly bytesMoved?: number;
  /** Set if equal keys may come in any order. */
  readonly unstable?: boolean;
  destroy?(): void;
}

/** Keys, and the order that a right sort puts them in. Each key's value is its index. */
export interface Workload {
  readonly keys: Uint32Array<ArrayBuffer>;
  readonly order: Uint32Array;
  /** The values that a right sort gives, if they are not `order`. */
  readonly values?: Uint32Array;
}

export function randomWorkload(length: number, order = (keys: Uint32Array) => referenceArgsort(keys)): Workload {
  const keys = makeKeys('u32', length) as Uint32Array<ArrayBuffer>;
  return { keys, order: order(keys) };
}

/** The offsets of runs of `runLength` keys. */
export function runOffsets(length: number, runLength: number): Uint32Array<ArrayBuffer> {
  return Uint32Array.from({ length: length / runLength + 1 }, (_, run) => run * runLength);
}

/** A workload whose runs of `runLength` keys are each sorted alone. */
export function runsWorkload(length: number, runLength: number): Workload {
  return randomWorkload(length, (keys) => referenceArgsortSegments(keys, runOffsets(length, runLength)));
}

/** A device with default limits, and a sentence that says what it is. */
export async function openDevice(): Promise<{ adapter: GPUAdapter; device: GPUDevice; about: string }> {
  const adapter = await navigator.gpu.requestAdapter();
  if (!adapter) throw new Error('There is no WebGPU adapter; install mesa-vulkan-drivers and libvulkan1.');
  const name = adapter.info.description || adapter.info.device;
  const kind = /llvmpipe|swiftshader/i.test(name) ? ', a software adapter: times say little about a real GPU' : '';
  const about = `Measured with wgpu on ${name}${kind}. Times include the upload and the readback.`;
  return { adapter, device: await adapter.requestDevice(), about };
}

export function dataBuffer(device: GPUDevice, words: number): GPUBuffer {
  const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST;
  return device.createBuffer({ size: 4 * words, usage });
}

function contender(entrant: Entrant, { keys, order, values = order }: Workload): Contender {
  const { device } = entrant;
  const [indices, sorted] = [identity(keys.length) as Uint32Array<ArrayBuffer>, gather(keys, order)];
  const read = async (buffer: GPUBuffer) => new Uint32Array(await readBuffer(device, buffer, 4 * order.length));

  async function run() {
    const result = await watchErrors(device, () => {
      device.queue.writeBuffer(entrant.keys, 0, keys);
      if (entrant.values) device.queue.writeBuffer(entrant.values, 0, indices);
      return entrant.submit();
    });
    return Promise.all([read(result.keys), result.values && read(result.values)]);
  }
  function verify([gotKeys, gotValues]: Awaited<ReturnType<typeof run>>) {
    assertSameBits(gotKeys, sorted);
    if (!gotValues) return;
    if (!entrant.unstable) return assertSameBits(gotValues, values, 'values');
    assertSameBits(gather(keys, gotValues), sorted, 'the keys of the values');
    assertSameBits(gotValues.sort(), indices, 'the set of values');
  }
  return () => timed(run, verify);
}

/** Runs `work`, and gives the arguments of each call that it makes to a method of any object of a class. */
async function callsTo(prototype: object, method: string, work: () => unknown): Promise<unknown[][]> {
  const original = Reflect.get(prototype, method);
  const calls: unknown[][] = [];
  Reflect.set(prototype, method, function (this: unknown, ...args: unknown[]) {
    calls.push(args);
    return original.apply(this, args);
  });
  try {
    await work();
  } finally {
    Reflect.set(prototype, method, original);
  }
  return calls;
}

/** What a race found for one entrant. */
export interface Figures {
  readonly ms: number;
  readonly dispatches: number;
  /** All the buffers that it made, its output included, less its input. */
  readonly scratchPerKey: number;
  readonly movedPerKey: number | null;
}

/** The columns of {@link countCells}. */
export const COUNT_COLUMNS = ['Dispatches', 'Scratch (bytes a key)', 'Moved (bytes a key)'];

export const countCells = ({ dispatches, scratchPerKey, movedPerKey }: Figures) => [
  dispatches,
  scratchPerKey,
  movedPerKey,
];

/** Makes each entrant, counts what its first sort allocates and dispatches, and races them all with `others`. */
export async function raceEntrants<Name extends string>(
  settings: Settings,
  label: string,
  entries: Record<Name, [make: () => Entrant | Promise<Entrant>, workload: Workload]>,
  others: Record<string, Contender> = {},
): Promise<{ figures: Record<Name, Figures>; times: Record<string, number> }> {
  const made: [Name, Entrant, Omit<Figures, 'ms'>][] = [];
  const contenders = { ...others };
  for (const name of Object.keys(entries) as Name[]) {
    const [make, workload] = entries[name];
    const { length } = workload.keys;
    let entrant!: Entrant;
    let dispatches = 0;
    const buffers = await callsTo(GPUDevice.prototype, 'createBuffer', async () => {
      entrant = await make();
      const pass = GPUComputePassEncoder.prototype;
      const indirect = await callsTo(pass, 'dispatchWorkgroupsIndirect', async () => {
        dispatches = (await callsTo(pass, 'dispatchWorkgroups', entrant.submit)).length;
      });
      dispatches += indirect.length;
    });
    await readBuffer(entrant.device, entrant.keys, 4);
    const bytes = buffers.reduce((sum, [descriptor]) => sum + (descriptor as GPUBufferDescriptor).size, 0);
    const scratchPerKey = (bytes - entrant.keys.size - (entrant.values?.size ?? 0)) / length;
    const movedPerKey = entrant.bytesMoved === undefined ? null : entrant.bytesMoved / length;
    made.push([name, entrant, { dispatches, scratchPerKey, movedPerKey }]);
    contenders[name] = contender(entrant, workload);
  }
  const times = await race(settings, label, contenders);
  for (const [, entrant] of made) entrant.destroy?.();
  const figures = Object.fromEntries(made.map(([name, , counts]) => [name, { ms: times[name], ...counts }]));
  return { figures: figures as Record<Name, Figures>, times };
}
