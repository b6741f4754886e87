import { createSorter, kernelKind } from '@bitonic/sort';
import { check } from './check.js';

// Cloudflare Workers run a module's top level under stricter rules than a request.
const kernels = kernelKind();

/** What a program sees in a runtime that has no workers. */
export async function report() {
  const keys = Float64Array.from({ length: 2 ** 21 }, (_, i) => Math.sin(i));
  const sorter = await createSorter();
  const { backend, reason } = sorter.explain(keys, 'argsort');
  const order = await sorter.argsort(keys);
  sorter.dispose();
  return {
    kernels,
    places: await check(['wasm', 'auto']),
    backend,
    reason,
    sorted: order.every((index, i) => i === 0 || keys[order[i - 1]] < keys[index]),
    threads: await createSorter({ backend: 'threads' }).catch((error) => error.code),
  };
}

/** The handler that `workerd test` calls. */
export default { test: async () => console.log(JSON.stringify(await report())) };
