import { runExamples } from '@bitonic/testkit/node';
import { expect, test } from 'vitest';

const from = new URL('..', import.meta.url);
const after = 'device.destroy(); process.exit(0);';

const PAGE = `
  import { startDawn } from '@bitonic/testkit/node';
  const navigator = { gpu: await startDawn() };`;

const HELPERS = `
  import { requestDawnDevice } from '@bitonic/testkit/node';
  import { readBuffer } from '@bitonic/webgpu/internal';
  const device = await requestDawnDevice();
  function upload(array) {
    const { STORAGE, COPY_SRC, COPY_DST } = GPUBufferUsage;
    const buffer = device.createBuffer({ size: array.byteLength, usage: STORAGE | COPY_SRC | COPY_DST });
    device.queue.writeBuffer(buffer, 0, array);
    return buffer;
  }
  const read = async (buffer) => new Uint32Array(await readBuffer(device, buffer, buffer.size));`;

test.each([
  ['README.md', PAGE, 1],
  ['../../docs/webgpu.md', HELPERS, 3],
])(
  'the examples of %s print what they promise',
  async (file, before, count) => {
    expect(await runExamples(new URL(file, from), { from, before, after })).toHaveLength(count);
  },
  600_000,
);
