// The other sorts on npm. Each is loaded only when a suite races it.
import { createRequire } from 'node:module';
import { type Keys, typeOf } from '@bitonic/testkit';
import type { Library } from './workload.ts';

/** nodejs-polars, held to one thread as we are. */
export async function loadPolars() {
  process.env.POLARS_MAX_THREADS = '1';
  return (await import('nodejs-polars')).default;
}

export async function loadPeers(): Promise<Record<'polars' | 'radixsort' | 'numpy', Library>> {
  const polars = await loadPolars();
  const numpy = await import('numpy-ts');
  // Its default heap of 256 MiB runs out during a suite, though every array here is disposed.
  numpy.configureWasm({ maxMemory: 2000 * 2 ** 20 });
  const radixsort: (keys: Keys) => Keys = createRequire(import.meta.url)('radixsort').radixsort();

  function throughNumpy(keys: Keys, work: typeof numpy.sort) {
    const type = typeOf(keys);
    const dtype = `${{ f: 'float', i: 'int', u: 'uint' }[type[0]]}${type.slice(1)}` as 'float32';
    const input = numpy.zeros([keys.length], dtype);
    (input.data as Float32Array).set(keys as Float32Array);
    const output = work(input);
    const result = output.data.slice();
    input.dispose();
    output.dispose();
    return result;
  }

  return {
    polars: {
      sort: (keys) =>
        polars
          .Series('', keys as Float64Array)
          .sort()
          .toTypedArray(),
      argsort: (keys) =>
        polars
          .Series('', keys as Float64Array)
          .argSort()
          .toTypedArray(),
    },
    radixsort: { sort: radixsort },
    numpy: {
      sort: (keys) => throughNumpy(keys, numpy.sort),
      argsort: (keys) => throughNumpy(keys, numpy.argsort) as Float64Array,
    },
  };
}
