/**
 * Runs in the page before the app. It watches the real device, and makes the scene's buffers readable so that a test
 * can see what was drawn. The app itself has no way to read them.
 */
export function spyOnGpu() {
  const spy = { buffers: {}, readbacks: 0, frames: 0, draws: [], devices: [] };
  globalThis.spy = spy;
  const wrap = (type, method, before) => {
    const original = type.prototype[method];
    type.prototype[method] = function (...args) {
      before(...args);
      return original.apply(this, args);
    };
    return original;
  };

  const { requestDevice } = GPUAdapter.prototype;
  GPUAdapter.prototype.requestDevice = async function (descriptor) {
    const device = await requestDevice.call(this, descriptor);
    // The first device is lost at once, so that all that follows also shows that the app recovers.
    if (spy.devices.push(device) === 1) device.destroy();
    return device;
  };

  const { createBuffer } = GPUDevice.prototype;
  GPUDevice.prototype.createBuffer = function (descriptor) {
    if (!['splats', 'order'].includes(descriptor.label)) return createBuffer.call(this, descriptor);
    spy.buffers[descriptor.label] = createBuffer.call(this, {
      ...descriptor,
      usage: descriptor.usage | GPUBufferUsage.COPY_SRC,
    });
    return spy.buffers[descriptor.label];
  };
  const mapAsync = wrap(GPUBuffer, 'mapAsync', () => spy.readbacks++);
  wrap(GPUCommandEncoder, 'beginRenderPass', () => {
    spy.frames++;
    spy.draws = [];
    spy.drawn = { ...spy.buffers };
  });
  wrap(GPURenderPassEncoder, 'setPipeline', ({ label }) => spy.draws.push(label));

  /** The depth of each splat of the last frame, and the order in which they were drawn. */
  spy.readScene = async () => {
    const device = spy.devices.at(-1);
    const encoder = device.createCommandEncoder();
    const copies = [spy.drawn.splats, spy.drawn.order].map((buffer) => {
      const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
      const copy = createBuffer.call(device, { size: buffer.size, usage });
      encoder.copyBufferToBuffer(buffer, 0, copy, 0, buffer.size);
      return copy;
    });
    device.queue.submit([encoder.finish()]);
    await Promise.all(copies.map((copy) => mapAsync.call(copy, GPUMapMode.READ)));
    const [splats, order] = copies.map((copy) => copy.getMappedRange());
    return { depths: new Float32Array(splats).filter((_, word) => word % 8 === 2), order: new Uint32Array(order) };
  };
}
