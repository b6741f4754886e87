// Runs a plan: holds its pipelines and buffers, and records its dispatches.
import { gridOf, groupCount, type Plan } from '../plans/plan.ts';
import { DYNAMIC_BYTES, NO_START } from '../wgsl/setup.ts';
import { checkAlive, lanesOf } from './device.ts';
import { type Compiled, compileKernel, compileSetup } from './pipelines.ts';
import { createResources, GRID_BYTES, type JobConstants, PARAMETER_BYTES, type Resources } from './resources.ts';
import { ViewCache } from './view-cache.ts';
import { BINDING_ALIGNMENT, type Count, type View } from './views.ts';

/** The checked arguments of one call of `encode`. A plan knows the views by these names. */
export interface Job {
  readonly keys: View;
  readonly values?: View | undefined;
  /** The offsets of segments, or the keys that top-k writes. */
  readonly side?: View | undefined;
  readonly count: Count;
  /** The count of segments, or k. */
  readonly argument?: number | undefined;
}

export interface Program {
  readonly scratchBytes: number;
  /** Throws if the program is destroyed or its device is lost. */
  checkUsable(): void;
  record(pass: GPUComputePassEncoder, job: Job): void;
  destroy(): void;
}

function bindGroup(device: GPUDevice, { layout }: Compiled, buffers: readonly GPUBufferBinding[]): GPUBindGroup {
  return device.createBindGroup({ layout, entries: buffers.map((resource, binding) => ({ binding, resource })) });
}

function setupBindings(resources: Resources, job: Job): GPUBufferBinding[] {
  const { constants, extents, grids, scratch } = resources;
  const { source } = job.count;
  const starts = [job.keys.start, job.values?.start ?? 0, job.side?.start ?? 0, source?.start ?? NO_START];
  const bytes = [...new Array<number>(DYNAMIC_BYTES).fill(0), ...starts];
  return [
    ...bytes.map((byte) => ({ buffer: constants, offset: byte * BINDING_ALIGNMENT, size: 16 })),
    source?.binding ?? { buffer: extents },
    ...[extents, resources.job, grids, scratch.counters].map((buffer) => ({ buffer })),
  ];
}

function kernelBindings(resources: Resources, names: readonly string[], job: Job): GPUBufferBinding[] {
  const views: Record<string, View | undefined> = { keys: job.keys, values: job.values, side: job.side };
  return [
    { buffer: resources.job },
    { buffer: resources.constants, size: PARAMETER_BYTES },
    ...names.map((name) => views[name]?.binding ?? { buffer: resources.scratch[name] }),
  ];
}

/** The dynamic offsets that spell a number to the set-up kernel. */
const spell = (word: number) => [0, 8, 16, 24].map((shift) => ((word >>> shift) & 255) * BINDING_ALIGNMENT);

/** @param userCode The WGSL of a custom key type. */
export async function createProgram(
  device: GPUDevice,
  plan: Plan,
  constants: JobConstants,
  userCode?: string,
): Promise<Program> {
  const kernels = [...new Set(plan.dispatches.map(({ kernel }) => kernel))];
  const compiling = kernels.map((kernel) => compileKernel(device, kernel, userCode));
  const [setup, ...compiled] = await Promise.all([compileSetup(device), ...compiling]);
  const pipelines = plan.dispatches.map(({ kernel }) => compiled[kernels.indexOf(kernel)]);
  const resources = await createResources(device, plan, constants);
  const maxGroups = device.limits.maxComputeWorkgroupsPerDimension;
  const lanes = lanesOf(device);
  let cache: ViewCache<GPUBindGroup[]> | undefined = new ViewCache();

  /** The bind group of the set-up, and then that of each dispatch. Most dispatches share theirs. */
  function bindAll(job: Job): GPUBindGroup[] {
    const made = new Map<string, GPUBindGroup>();
    const groups = plan.dispatches.map(({ kernel, buffers }, index) => {
      const name = `${kernel.name}: ${buffers}`;
      const group = made.get(name) ?? bindGroup(device, pipelines[index], kernelBindings(resources, buffers, job));
      made.set(name, group);
      return group;
    });
    return [bindGroup(device, setup, setupBindings(resources, job)), ...groups];
  }

  return {
    scratchBytes: resources.all.reduce((sum, buffer) => sum + buffer.size, 0),
    checkUsable() {
      if (!cache) throw new TypeError('encode was called after destroy; create a new one.');
      checkAlive(device);
    },
    record(pass, job) {
      const { limit, source } = job.count;
      const groupCounts = plan.dispatches.map(({ extent }) => groupCount(extent, limit, lanes));
      if (!cache || !(source ? groupCounts.length > 0 : groupCounts.some((groups) => groups > 0))) return;
      const [setupGroup, ...groups] = cache.get([job.keys, job.values, job.side, source], () => bindAll(job));
      pass.setPipeline(setup.pipeline);
      pass.setBindGroup(0, setupGroup, [...spell(limit), ...spell(job.argument ?? 0)]);
      pass.dispatchWorkgroups(1);
      for (const [index, { pipeline }] of pipelines.entries()) {
        if (!source && groupCounts[index] === 0) continue;
        pass.setPipeline(pipeline);
        pass.setBindGroup(0, groups[index], [resources.parameterOffsets[index]]);
        const { indirect } = plan.dispatches[index];
        if (indirect) pass.dispatchWorkgroupsIndirect(resources.scratch.counters, 4 * indirect.word);
        else if (source) pass.dispatchWorkgroupsIndirect(resources.grids, GRID_BYTES * index);
        else pass.dispatchWorkgroups(...gridOf(groupCounts[index], maxGroups));
      }
    },
    destroy() {
      cache = undefined;
      for (const buffer of resources.all) buffer.destroy();
    },
  };
}
