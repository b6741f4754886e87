// Checks the buffers of a call, and works out how to bind ranges that start at any element.
import { checkInteger, describe } from '@bitonic/keys/internal';
import { checkRecord } from '../settings.ts';
import type { BufferRange } from '../types.ts';
import { bindingBytes, USAGE } from './device.ts';

/** What every device accepts as the alignment of a binding's offset. */
export const BINDING_ALIGNMENT = 256;

/** A binding, and where in it the caller's range starts. The binding does not depend on the count. */
export interface View {
  /** The argument's name, for errors. */
  readonly name: string;
  readonly binding: Required<GPUBufferBinding>;
  /** In elements. */
  readonly start: number;
  /** The bytes of the buffer that this call uses: from the first up to the second. */
  readonly bytes: readonly [number, number];
  /** A range at a multiple of this many bytes starts where its binding does. */
  readonly alignment: number;
}

/** What a device asks of a storage binding. */
export interface BindingLimits {
  readonly bindingBytes: number;
  readonly offsetAlignment: number;
}

export function bindingLimits(device: GPUDevice): BindingLimits {
  return {
    bindingBytes: bindingBytes(device),
    offsetAlignment: device.limits.minStorageBufferOffsetAlignment ?? BINDING_ALIGNMENT,
  };
}

/** What a range must hold. */
export interface Need extends BindingLimits {
  readonly elements: number;
  readonly elementBytes: number;
}

function isBuffer(value: unknown): value is GPUBuffer {
  return typeof (value as GPUBuffer | undefined)?.mapAsync === 'function';
}

export function checkRange(name: string, range: BufferRange | undefined, need: Need): View {
  const { elements, elementBytes, bindingBytes, offsetAlignment } = need;
  const place = isBuffer(range) ? { buffer: range } : range;
  if (!place || !isBuffer(place.buffer)) {
    throw new TypeError(`${name} must be a GPUBuffer or { buffer, offset }; got ${describe(range)}.`);
  }
  checkRecord(name, place, ['buffer', 'offset']);
  const { buffer, offset = 0 } = place;
  if ((buffer.usage & USAGE.storage) === 0) {
    throw new TypeError(`${name} has usage ${buffer.usage}, without STORAGE; create it with GPUBufferUsage.STORAGE.`);
  }
  if (checkInteger(`${name}.offset`, offset, 0) % elementBytes !== 0) {
    throw new RangeError(`${name}.offset is in bytes and must be a multiple of ${elementBytes}; got ${offset}.`);
  }
  const end = offset + elements * elementBytes;
  if (end > buffer.size) {
    throw new RangeError(
      `${name} has ${buffer.size} bytes, but ${elements} elements from offset ${offset} need ${end}; use a larger buffer.`,
    );
  }

  // The binding starts at the last place that is both aligned and a whole number of elements before the range.
  const period = offsetAlignment / Math.min(offsetAlignment, elementBytes & -elementBytes);
  const start = (offset / elementBytes) % period;
  const base = offset - start * elementBytes;
  if (end - base > bindingBytes) {
    throw new RangeError(
      `${name} at offset ${offset} needs a binding of ${end - base} bytes, over the device's ${bindingBytes}; ` +
        `use an offset that is a multiple of ${period * elementBytes}, or request a higher maxStorageBufferBindingSize.`,
    );
  }
  const size = Math.min(buffer.size - base, bindingBytes);
  const binding = { buffer, offset: base, size: size - (size % elementBytes) };
  return { name, binding, start, bytes: [offset, end], alignment: period * elementBytes };
}

/** How many keys a call has: `limit`, or the u32 at `source` if that is less. */
export interface Count {
  readonly limit: number;
  readonly source?: View | undefined;
}

export function checkCount(count: number | BufferRange, capacity: number, limits: BindingLimits): Count {
  if (typeof count === 'object' && count !== null) {
    return { limit: capacity, source: checkRange('count', count, { elements: 1, elementBytes: 4, ...limits }) };
  }
  return { limit: checkWithin('count', count, 'capacity', capacity) };
}

/** Returns a whole number from 0 to `most`, which is the value of the option `option`. */
export function checkWithin(name: string, value: number, option: string, most: number): number {
  if (checkInteger(name, value, 0) <= most) return value;
  throw new RangeError(`${name} is ${value}, over the ${option} of ${most}; create it with a larger ${option}.`);
}

/** Runs `record` on the caller's compute pass, or on a new one. */
export function inComputePass(
  encoder: GPUCommandEncoder | GPUComputePassEncoder,
  record: (pass: GPUComputePassEncoder) => void,
): void {
  if (typeof (encoder as GPUComputePassEncoder)?.dispatchWorkgroups === 'function') {
    record(encoder as GPUComputePassEncoder);
  } else if (typeof (encoder as GPUCommandEncoder)?.beginComputePass === 'function') {
    const pass = (encoder as GPUCommandEncoder).beginComputePass({ label: 'bitonic' });
    record(pass);
    pass.end();
  } else {
    throw new TypeError(`encoder must be a GPUCommandEncoder or a GPUComputePassEncoder; got ${describe(encoder)}.`);
  }
}
