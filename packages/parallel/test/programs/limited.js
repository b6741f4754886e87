import { createPool } from '@bitonic/parallel';
import { assertArgsort, assertSameBits, makeKeys, referenceSort } from '@bitonic/testkit';

async function exercise() {
  const pool = await createPool({ threads: Number(process.argv[2]) });
  const keys = makeKeys('f32', 270_000, 'random-bits', 1);
  assertArgsort(keys, await pool.argsort(keys));
  assertSameBits(await pool.sort(keys.slice()), referenceSort(keys));
  return { sorted: true };
}

console.log(JSON.stringify(await exercise().catch(({ code, message }) => ({ code, message }))));
