import { createPool } from '@bitonic/parallel';
import type { Indices } from '../backend.ts';
import { type Engine, threadsAlgorithm } from './engine.ts';
import type { Settings } from './settings.ts';
import { gatherInSlices } from './slices.ts';

/** Starts the workers. Rejects with a SortError if none can start. */
export async function createThreadsEngine({ threads, strategy }: Settings): Promise<Engine> {
  const pool = await createPool({ threads });
  return {
    name: 'threads',
    algorithmFor: () => threadsAlgorithm(strategy),
    bind(control) {
      const { signal } = control;
      const reading = (descending: boolean) => ({
        descending,
        signal,
        onProgress: (fraction: number) => control.advance(fraction),
      });
      // The pool reports 1 just before it writes, and still fails cleanly if that report throws.
      const writing = (descending: boolean) => ({
        descending,
        signal,
        onProgress: (fraction: number) => (fraction === 1 ? control.beforeWrite() : control.advance(fraction)),
      });
      return {
        sort: (keys, descending, offsets) =>
          offsets
            ? pool.sortSegments(keys, offsets, writing(descending))
            : pool.sort(keys, { ...writing(descending), strategy }),
        sortPairs: (keys, values, descending, offsets) =>
          offsets
            ? pool.sortSegments(keys, offsets, { ...writing(descending), values })
            : pool.sortPairs(keys, values, { ...writing(descending), strategy }),
        argsort(keys, descending, offsets, out) {
          const options = { ...(out ? writing : reading)(descending), out: out as Indices | undefined };
          return offsets ? pool.argsortSegments(keys, offsets, options) : pool.argsort(keys, { ...options, strategy });
        },
        select: (keys, k, descending) => pool.select(keys, k, reading(descending)),
        merge: (a, b, descending) => pool.merge(a, b, reading(descending)),
        gather: (source, indices) => gatherInSlices(source, indices, signal),
        beforeWrite: () => control.beforeWrite(),
      };
    },
    dispose: () => pool.dispose(),
  };
}
