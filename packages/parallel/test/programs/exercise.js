import { createPool } from '@bitonic/parallel';
import { assertArgsort, assertSameBits, copyOf, keyTypes, makeKeys, referenceSort } from '@bitonic/testkit';

/** Checks each of a pool's routes. It leaves the pool idle, not disposed. */
export async function exercise() {
  const pool = await createPool({ threads: 2 });
  const keys = makeKeys('f32', 270_000, 'random-bits', 1);
  assertSameBits(await pool.sort(copyOf(keys)), referenceSort(keys));
  const few = makeKeys(keyTypes().includes('f16') ? 'f16' : 'f64', 3000, 'special', 1);
  for (const strategy of ['auto', 'smart', 'sample']) assertArgsort(few, await pool.argsort(few, { strategy }));
  return { sharedMemory: pool.sharedMemory };
}
