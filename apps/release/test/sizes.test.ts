import { expect, test } from 'vitest';
import { measure, SORT_BUDGET } from '../src/sizes.ts';

test('importing only sort costs at most 40 KB gzipped, and loads nothing later', async () => {
  const { atOnce, onDemand } = await measure('@bitonic/sort', '{ sort }');
  const kernels = await measure('@bitonic/wasm', '{ sortKeys }');
  expect(atOnce).toBeGreaterThan(kernels.atOnce);
  expect(atOnce).toBeLessThanOrEqual(SORT_BUDGET);
  expect(onDemand).toBe(0);
});

test('the workers and shaders of createSorter count as loaded on demand', async () => {
  const { onDemand } = await measure('@bitonic/sort', '{ createSorter }');
  const shaders = await measure('@bitonic/webgpu', '{ createGpuSorter }');
  expect(onDemand).toBeGreaterThan(shaders.atOnce);
});
