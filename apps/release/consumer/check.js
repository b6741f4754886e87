import { createSorter, sort } from '@bitonic/sort';

/** Sorts on each back end in turn, and resolves to where each sort ran. It rejects on a wrong result. */
export async function check(backends) {
  const input = Float32Array.from({ length: 100_000 }, (_, i) => Math.sin(i) * i);
  const expected = input.slice().sort();
  function verify(keys, where) {
    if (!expected.every((key, i) => Object.is(key, keys[i]))) throw new Error(`The result of ${where} is wrong.`);
    return where;
  }

  const places = [verify(sort(input.slice()), 'sync')];
  for (const backend of backends) {
    const sorter = await createSorter(backend === 'threads' ? { backend, threads: 2 } : { backend });
    const { algorithm, backend: used } = sorter.explain(input);
    places.push(verify(await sorter.sort(input.slice()), used === 'wasm' ? algorithm : used));
    sorter.dispose();
  }
  return places;
}
