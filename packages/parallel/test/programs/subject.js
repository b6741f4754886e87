import { gather } from '@bitonic/testkit';

/** A pool in the shape that the conformance suite takes. */
export function subjectOf(pool) {
  const { sort, argsort, sortPairs, sortSegments, merge } = pool;
  async function topK(keys, k, { smallest }) {
    const indices = await pool.select(keys, k, { descending: !smallest });
    return { keys: gather(keys, indices), indices };
  }
  return { sort, argsort, sortPairs, sortSegments, merge, topK };
}
