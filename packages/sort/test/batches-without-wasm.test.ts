import * as api from '@bitonic/sort';
import { expect, test, vi } from 'vitest';
import { checkBatches } from './fixtures/batches.ts';

test('out, rows and half floats work on the JavaScript kernels', async () => {
  vi.stubGlobal('WebAssembly', undefined);
  const sorter = await api.createSorter({ backend: 'wasm' });
  expect(sorter.explain([]).algorithm).toBe('javascript');
  expect(await checkBatches(api)).toBe(5);
});
