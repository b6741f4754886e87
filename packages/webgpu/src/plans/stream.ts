// The dispatches that come before and after the sort proper.
import { TUNING } from '../tuning.ts';
import { columnBytes, type ItemFormat } from '../wgsl/items.ts';
import type { Kernel } from '../wgsl/kernel.ts';
import { copyKernel } from '../wgsl/stream.ts';
import { columnBuffers, type Dispatch, perRun } from './plan.ts';

/** Runs a kernel of wgsl/stream.ts at every index. Its bindings have the names of their buffers. */
export function streamDispatch(kernel: Kernel, bytesPerKey: number): Dispatch {
  const buffers = kernel.bindings.map(({ name }) => name);
  return { kernel, buffers, parameters: [], extent: perRun(TUNING.streamTile), bytesPerKey };
}

/** Brings the items back from the spare columns, at the `sizes` that leave them there. */
export function copyBack(format: ItemFormat, sizes?: number): Dispatch {
  return {
    ...streamDispatch(copyKernel(format), 2 * columnBytes(format)),
    buffers: [...columnBuffers(format, 1), ...columnBuffers(format)],
    extent: perRun(TUNING.streamTile, sizes),
  };
}
