// The recipes that need a GPU, a browser or a launcher.
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { ROOT } from '@bitonic/release/packages';
import { callInChromium, mpiLauncher, runExamples } from '@bitonic/testkit/node';
import { expect, onTestFinished, test } from 'vitest';
import { DOCS } from '../tools/pages.ts';
import { blocksOf } from './markdown.ts';

const codeOf = (file, wanted) => blocksOf(file).find(({ language }) => language === wanted).code;

/** The indices of some depths, farthest first. */
const backToFront = (depths) => [...depths.keys()].sort((a, b) => depths[b] - depths[a]);

test('the splat recipe orders each frame from back to front', async () => {
  const points = Array.from({ length: 300 }, (_, i) => [(i * 37) % 101, 0, ((i * 53) % 97) - 40, 1]);
  const after = `
    import { requestDawnDevice } from '@bitonic/testkit/node';
    import { readBuffer } from '@bitonic/webgpu/internal';
    // The page's other example sorts on the CPU, and prints its own results.
    if (typeof createCpuDepthSort === 'function') process.exit(0);
    const device = await requestDawnDevice();
    const points = new Float32Array(${JSON.stringify(points.flat())});
    const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST;
    const positions = device.createBuffer({ size: points.byteLength, usage });
    device.queue.writeBuffer(positions, 0, points);
    const { order, encode } = await createDepthSort(device, positions, points.length / 4);
    const orders = [];
    for (const forward of [[1, 0, 0], [0, 0, -1]]) {
      const encoder = device.createCommandEncoder();
      encode(encoder, forward);
      device.queue.submit([encoder.finish()]);
      orders.push([...new Uint32Array(await readBuffer(device, order, order.size))]);
    }
    console.log(JSON.stringify(orders));
    device.destroy();`;
  const [output] = await runExamples(join(ROOT, 'docs/recipes/splats.md'), { after });
  expect(JSON.parse(output)).toEqual([backToFront(points.map(([x]) => x)), backToFront(points.map(([, , z]) => -z))]);
});

test("the three.js recipe sorts the renderer's own buffers", async () => {
  const folder = await mkdtemp(join(DOCS, '.example-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const run = `export async function run() {
    sortByDepth();
    const sorted = new Uint32Array(await renderer.getArrayBufferAsync(order.value));
    return { sorted: [...sorted], depths: [...points].filter((_, i) => i % 4 === 2).map((z) => -z) };
  }`;
  await writeFile(join(folder, 'recipe.ts'), codeOf('docs/recipes/three.md', 'ts') + run);
  const { sorted, depths } = await callInChromium(join(folder, 'recipe.ts'), 'run');
  expect(sorted).toHaveLength(1000);
  expect(sorted).toEqual(backToFront(depths));
});

test('the cluster recipe prints its quantiles on four ranks', async () => {
  const file = 'docs/recipes/cluster.md';
  const [output] = await runExamples(join(ROOT, file), { launcher: mpiLauncher('mpich', 4) });
  expect(output.split('\n').sort()).toEqual(codeOf(file, 'text').split('\n').sort());
});
