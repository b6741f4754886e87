// Places, sorts and draws the splats in one command buffer a frame. Nothing is read back.
import { createGpuSorter, type GpuAlgorithm, type GpuSorter } from '@bitonic/webgpu';
import drawSource from './draw.wgsl?raw';
import placeSource from './place.wgsl?raw';
import sharedSource from './shared.wgsl?raw';

/** 'compare' draws the left half of the canvas sorted and the right half not. */
export type Mode = 'sorted' | 'compare' | 'unsorted';

export interface Shot {
  readonly yaw: number;
  readonly pitch: number;
  readonly seconds: number;
  readonly mode: Mode;
}

/** A number of splats, with their buffers and their sorter. */
export interface Cloud {
  readonly count: number;
  readonly sorter: GpuSorter;
  draw(shot: Shot): void;
  destroy(): void;
}

export type CloudMaker = (count: number, algorithm: GpuAlgorithm | 'auto') => Promise<Cloud>;

// These three mirror the WGSL.
const FRAME_BYTES = 32;
const SPLAT_BYTES = 32;
const WORKGROUP_SIZE = 64;
/** Fits the knot into the shorter side of the canvas. */
const FOCAL_LENGTH = 2.7;
const OVER: GPUBlendComponent = { srcFactor: 'one', dstFactor: 'one-minus-src-alpha' };

function compile(device: GPUDevice, format: GPUTextureFormat) {
  const moduleOf = (source: string) => device.createShaderModule({ code: sharedSource + source });
  const module = moduleOf(drawSource);
  const drawing = (sorted: boolean) =>
    device.createRenderPipelineAsync({
      label: sorted ? 'sorted' : 'unsorted',
      layout: 'auto',
      vertex: { module, constants: { SORTED: Number(sorted) } },
      fragment: { module, targets: [{ format, blend: { color: OVER, alpha: OVER } }] },
    });
  const placing = device.createComputePipelineAsync({ layout: 'auto', compute: { module: moduleOf(placeSource) } });
  return Promise.all([placing, drawing(true), drawing(false)]);
}

function frameUniforms({ yaw, pitch, seconds }: Shot, count: number, { width, height }: HTMLCanvasElement) {
  // Shrinking a little more slowly than 1/√count keeps the surface closed, at a few dozen layers of overdraw.
  const size = 2.8 * count ** -0.42;
  const focal = FOCAL_LENGTH * Math.min(width, height);
  const floats = new Float32Array(FRAME_BYTES / 4);
  floats.set([yaw, pitch, seconds, size, focal / width, focal / height]);
  new Uint32Array(floats.buffer)[6] = count;
  return floats;
}

export async function createRenderer(device: GPUDevice, canvas: HTMLCanvasElement): Promise<CloudMaker> {
  const context = canvas.getContext('webgpu');
  if (!context) throw new Error('The canvas gave no WebGPU context.');
  const format = navigator.gpu.getPreferredCanvasFormat();
  context.configure({ device, format, alphaMode: 'premultiplied' });
  const [placing, drawingSorted, drawingUnsorted] = await compile(device, format);
  const frame = device.createBuffer({ size: FRAME_BYTES, usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST });
  const bind = (pipeline: GPUPipelineBase, ...buffers: GPUBuffer[]) =>
    device.createBindGroup({
      layout: pipeline.getBindGroupLayout(0),
      entries: [frame, ...buffers].map((buffer, binding) => ({ binding, resource: { buffer } })),
    });

  return async (count, algorithm) => {
    const sorter = await createGpuSorter(device, {
      keyType: 'f32',
      capacity: count,
      values: 'indices',
      descending: true,
      algorithm,
    });
    const storage = (label: string, bytes: number) =>
      device.createBuffer({ label, size: count * bytes, usage: GPUBufferUsage.STORAGE });
    const [splats, depths, order] = [storage('splats', SPLAT_BYTES), storage('depths', 4), storage('order', 4)];
    const placingGroup = bind(placing, splats, depths);
    const [sorted, unsorted] = [drawingSorted, drawingUnsorted].map((pipeline) => ({
      pipeline,
      group: bind(pipeline, splats, order),
    }));
    const panels = { sorted: [sorted], compare: [sorted, unsorted], unsorted: [unsorted] };

    return {
      count,
      sorter,
      draw(shot) {
        device.queue.writeBuffer(frame, 0, frameUniforms(shot, count, canvas));
        const encoder = device.createCommandEncoder();
        const compute = encoder.beginComputePass();
        compute.setPipeline(placing);
        compute.setBindGroup(0, placingGroup);
        compute.dispatchWorkgroups(Math.ceil(count / WORKGROUP_SIZE));
        if (shot.mode !== 'unsorted') sorter.encode(compute, { keys: depths, values: order, count });
        compute.end();

        const view = context.getCurrentTexture().createView();
        const render = encoder.beginRenderPass({ colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store' }] });
        const panelWidth = Math.floor(canvas.width / panels[shot.mode].length);
        for (const [place, { pipeline, group }] of panels[shot.mode].entries()) {
          render.setScissorRect(place * panelWidth, 0, panelWidth, canvas.height);
          render.setPipeline(pipeline);
          render.setBindGroup(0, group);
          render.draw(3 * count);
        }
        render.end();
        device.queue.submit([encoder.finish()]);
      },
      destroy() {
        for (const owned of [sorter, splats, depths, order]) owned.destroy();
      },
    };
  };
}
